/*
 * Each video has a thread and a main context of its own, so that it may block without holding up
 * another. Any thread may call these. A video that is over ignores them.
 */
#pragma once

/* A window's title tells which video it belongs to. */
#define VIDEO_TITLE "Video %ld"

/* The details are those of VIDEO_EV_URI, and of VIDEO_EV_CONTROL. */
void video_start(long id, const char *details);
void video_control(long id, const char *action, const char *details);
void video_take_window(long id, long window);
/* The pages get the error, unless it is NULL. */
void videos_end(const char *error);
/* Returns when no video is left. */
void videos_wait(void);
