#include "windows/animation.h"

#include <string.h>

#include "output/screen.h"
#include "windows/stack.h"

struct animations {
	struct shell *shell;
	struct wl_list all; /* animation::link */
	/* The animation that was defined last is NULL again after the commit. */
	struct animation *latest;
	struct wl_listener frame_done;
};

struct curve_point {
	float time, progress;
};

struct animation {
	struct wl_list link; /* animations::all */
	uint32_t serial;
	/* This counts the tweens that use the animation, or will after the commit. */
	unsigned users;
	enum {
		DEFINED,
		COMMITTED,
		RUNNING,
		ENDED
	} state;
	double start_ms, duration_ms;
	double progress;
	size_t point_count;
	struct curve_point points[];
};

static double
progress_at(const struct animation *animation, double time)
{
	for (size_t i = 1; i < animation->point_count; i++) {
		struct curve_point from = animation->points[i - 1], to = animation->points[i];

		if (time >= from.time && time < to.time)
			return from.progress + (to.progress - from.progress) * (time - from.time) /
			                               (to.time - from.time);
	}
	return 1;
}

static void
assign(struct animation **slot, struct animation *animation)
{
	if (*slot)
		(*slot)->users--;
	if (animation)
		animation->users++;
	*slot = animation;
}

void
tween_set(struct tween *tween, struct animations *animations, double target, bool is_animated)
{
	tween->is_pending = true;
	tween->pending_target = target;
	assign(&tween->pending_animation, is_animated ? animations->latest : NULL);
}

void
tween_commit(struct tween *tween)
{
	if (!tween->is_pending)
		return;
	tween->is_pending = false;
	tween->target = tween->pending_target;
	assign(&tween->animation, tween->pending_animation);
	assign(&tween->pending_animation, NULL);
	if (!tween->animation)
		tween->value = tween->target;
	tween->from = tween->value;
}

void
tween_advance(struct tween *tween)
{
	if (!tween->animation)
		return;
	tween->value = tween->from + (tween->target - tween->from) * tween->animation->progress;
	if (tween->animation->state == ENDED) {
		tween->value = tween->from = tween->target;
		assign(&tween->animation, NULL);
	}
}

void
tween_release(struct tween *tween)
{
	assign(&tween->animation, NULL);
	assign(&tween->pending_animation, NULL);
}

static void
animation_destroy(struct animation *animation)
{
	wl_list_remove(&animation->link);
	free(animation);
}

static void
animation_advance(struct animation *animation, const struct screen *screen)
{
	double time;

	/* The frame that has just been composed showed the animation's start. */
	if (animation->state == COMMITTED) {
		animation->start_ms = screen->frame_ms - screen->refresh_ms;
		animation->state = RUNNING;
	}
	time = (screen->frame_ms - animation->start_ms) / animation->duration_ms;
	animation->progress = progress_at(animation, time < 0 ? 0 : time);
	if (time >= 1)
		animation->state = ENDED;
}

/* Each step prepares the next frame, so an animation is done one frame after it has ended. */
static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	struct animations *animations = wl_container_of(listener, animations, frame_done);
	struct shell *shell = animations->shell;
	struct animation *animation, *next;

	wl_list_for_each_safe (animation, next, &animations->all, link) {
		if (animation->state == DEFINED)
			continue;
		if (animation->users > 0) {
			animation_advance(animation, shell->screen);
		} else {
			wl_signal_emit(&shell->events.animation_done, &animation->serial);
			animation_destroy(animation);
		}
	}
	if (!animations_are_running(animations))
		return;
	stack_advance(shell->stack);
	screen_request_frame(shell->screen);
}

bool
animations_are_running(const struct animations *animations)
{
	struct animation *animation;

	wl_list_for_each (animation, &animations->all, link) {
		if (animation->state != DEFINED)
			return true;
	}
	return false;
}

void
animations_define(struct animations *animations, uint32_t serial, uint32_t duration_ms,
                  const struct wl_array *curve)
{
	struct animation *animation = allocate(sizeof *animation + curve->size);

	animation->serial = serial;
	animation->duration_ms = duration_ms > 0 ? duration_ms : 1;
	animation->point_count = curve->size / sizeof *animation->points;
	memcpy(animation->points, curve->data, curve->size);
	wl_list_insert(animations->all.prev, &animation->link);
	animations->latest = animation;
}

void
animations_commit(struct animations *animations)
{
	struct animation *animation;

	animations->latest = NULL;
	wl_list_for_each (animation, &animations->all, link) {
		if (animation->state != DEFINED)
			continue;
		animation->state = COMMITTED;
		screen_request_frame(animations->shell->screen);
	}
}

struct animations *
animations_create(struct shell *shell)
{
	struct animations *animations = allocate(sizeof *animations);

	animations->shell = shell;
	wl_list_init(&animations->all);
	listen_to(&shell->screen->frame_done, &animations->frame_done, handle_frame_done);
	return animations;
}

void
animations_destroy(struct animations *animations)
{
	struct animation *animation, *next;

	wl_list_for_each_safe (animation, next, &animations->all, link)
		animation_destroy(animation);
	wl_list_remove(&animations->frame_done.link);
	free(animations);
}
