/* Writes a composed frame to a file: the browser's Wayland client cannot pass a buffer. */
#pragma once

#include "shell.h"

struct capture_result {
	uint32_t serial;
	/* The failure is an empty string on success. */
	const char *failure;
};

struct capture *capture_create(struct shell *shell);
void capture_destroy(struct capture *capture);

/* Emits capture_done later. Returns false if another capture is under way. */
bool capture_start(struct capture *capture, uint32_t serial, const char *path);
void capture_cancel(struct capture *capture);
