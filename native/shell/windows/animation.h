/* Moves numbers to their targets along a curve, one step for each of the output's frames. */
#pragma once

#include "shell.h"

struct animation;

/* A tween is a double-buffered number that can be animated. A zeroed tween has the value 0. */
struct tween {
	double value, from, target;
	/* The animation is NULL while the value is not changing. */
	struct animation *animation;

	bool is_pending;
	double pending_target;
	struct animation *pending_animation;
};

struct animations *animations_create(struct shell *shell);
void animations_destroy(struct animations *animations);

/* The curve has the protocol's format. The animation starts with the next commit. */
void animations_define(struct animations *animations, uint32_t serial, uint32_t duration_ms,
                       const struct wl_array *curve);
/* Call this once every tween has been committed. */
void animations_commit(struct animations *animations);
bool animations_are_running(const struct animations *animations);

/* An animated change uses the animation that was defined last. */
void tween_set(struct tween *tween, struct animations *animations, double target, bool is_animated);
void tween_commit(struct tween *tween);
/* Updates the value to its animation's progress. */
void tween_advance(struct tween *tween);
/* Call this before the tween's memory is freed. */
void tween_release(struct tween *tween);
