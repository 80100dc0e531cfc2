#include "control/control.h"

#include "clients/desktop.h"
#include "clients/toplevel-list.h"
#include "control/input-requests.h"
#include "control/screen-requests.h"
#include "control/window-requests.h"
#include "input/cursor.h"
#include "input/devices.h"
#include "input/seat.h"
#include "mullion-shell-v1-server.h"
#include "output/capture.h"
#include "output/power.h"
#include "output/screen.h"
#include "splash/last-frame.h"
#include "windows/animation.h"
#include "windows/frame-throttle.h"
#include "windows/stack.h"

#define HOLD_DIVISOR_WHILE_ANIMATING 5

/* A pending reply belongs to a request that is answered later. */
struct pending_reply {
	bool active;
	uint32_t serial;
};

struct control {
	struct shell *shell;
	struct wl_global *global;
	struct mullion_shell_v1_interface requests;
	/* The resource is NULL while no browser is bound. */
	struct wl_resource *resource;
	struct pending_reply settle, input_sync, release, frame, hold;
	uint32_t seen_frame;
	struct wl_listener screen_changed, frame_done;
	struct wl_listener animation_done, browser_pong, button_released, capture_done, check_drawn,
	        input, key_diverted, planes_left, press_dropped, touch_diverted;
};

static void
post_busy(struct wl_resource *resource)
{
	wl_resource_post_error(resource, MULLION_SHELL_V1_ERROR_BUSY,
	                       "an earlier request of this kind is still waiting");
}

static void
defer_reply(struct control *control, struct pending_reply *reply, uint32_t serial)
{
	if (reply->active)
		post_busy(control->resource);
	*reply = (struct pending_reply){ true, serial };
}

static void
send_reply(struct control *control, struct pending_reply *reply)
{
	if (reply->active)
		mullion_shell_v1_send_done(control->resource, reply->serial, "");
	reply->active = false;
}

static struct shell *
get_shell(struct wl_resource *resource)
{
	return wl_resource_get_user_data(resource);
}

static void
handle_get_window(struct wl_client *client, struct wl_resource *resource, uint32_t id,
                  const char *token)
{
	window_requests_bind(get_shell(resource), client, id, token);
}

static void
handle_clear_focus(struct wl_client *client, struct wl_resource *resource)
{
	stack_set_pending_focus(get_shell(resource)->stack, NULL);
}

static void
handle_define_animation(struct wl_client *client, struct wl_resource *resource, uint32_t serial,
                        uint32_t duration_ms, struct wl_array *curve)
{
	animations_define(get_shell(resource)->animations, serial, duration_ms, curve);
}

static void
handle_prepare(struct wl_client *client, struct wl_resource *resource, uint32_t hold_ms)
{
	struct shell *shell = get_shell(resource);

	if (animations_are_running(shell->animations))
		hold_ms /= HOLD_DIVISOR_WHILE_ANIMATING;
	if (hold_ms > 0)
		frame_throttle_hold_screen(shell->frame_throttle, hold_ms);
	if (!frame_throttle_is_leaving_planes(shell->frame_throttle))
		stack_prepare(shell->stack);
}

static void
handle_planes_left(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, planes_left);

	stack_prepare(control->shell->stack);
	send_reply(control, &control->hold);
}

static void
handle_await_hold(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct shell *shell = get_shell(resource);

	defer_reply(shell->control, &shell->control->hold, serial);
	if (!frame_throttle_is_leaving_planes(shell->frame_throttle))
		send_reply(shell->control, &shell->control->hold);
}

static void
handle_commit(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct shell *shell = get_shell(resource);

	frame_throttle_release_screen(shell->frame_throttle);
	screen_commit(shell->screen);
	power_commit(shell->power);
	if (!power_is_on(shell->power))
		last_frame_release(shell->last_frame);
	cursor_commit(shell->cursor);
	stack_commit(shell->stack);
	animations_commit(shell->animations);
	mullion_shell_v1_send_done(resource, serial, "");
}

static void
reply_if_new_frame(struct control *control)
{
	if (control->shell->screen->frame_count != control->seen_frame)
		send_reply(control, &control->frame);
}

static void
handle_await_frame(struct wl_client *client, struct wl_resource *resource, uint32_t serial,
                   uint32_t number)
{
	struct control *control = get_shell(resource)->control;

	defer_reply(control, &control->frame, serial);
	control->seen_frame = number;
	reply_if_new_frame(control);
}

static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, frame_done);
	struct cursor *cursor = control->shell->cursor;

	reply_if_new_frame(control);
	if (!control->settle.active)
		return;
	mullion_shell_v1_send_cursor(control->resource, wl_fixed_from_double(cursor->position.x),
	                             wl_fixed_from_double(cursor->position.y), cursor->shown);
	send_reply(control, &control->settle);
}

static void
handle_settle(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct shell *shell = get_shell(resource);

	stack_end_blanks(shell->stack);
	defer_reply(shell->control, &shell->control->settle, serial);
	if (!shell->screen->is_frame_pending || last_frame_is_held(shell->last_frame))
		handle_frame_done(&shell->control->frame_done, NULL);
}

static void
handle_browser_pong(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, browser_pong);

	send_reply(control, &control->input_sync);
}

static void
handle_sync_input(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct shell *shell = get_shell(resource);

	defer_reply(shell->control, &shell->control->input_sync, serial);
	if (!desktop_ping_browser(shell))
		send_reply(shell->control, &shell->control->input_sync);
}

static void
handle_button_released(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, button_released);

	if (weston_seat_get_pointer(&control->shell->seat->base)->button_count == 0)
		send_reply(control, &control->release);
}

static void
handle_await_release(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct control *control = get_shell(resource)->control;

	defer_reply(control, &control->release, serial);
	handle_button_released(&control->button_released, NULL);
}

static void
handle_watch_programs(struct wl_client *client, struct wl_resource *resource)
{
	toplevel_list_watch(get_shell(resource)->toplevel_list, resource);
}

static void
handle_capture(struct wl_client *client, struct wl_resource *resource, uint32_t serial,
               const char *path)
{
	if (!capture_start(get_shell(resource)->capture, serial, path))
		post_busy(resource);
}

static const struct mullion_shell_v1_interface scene_requests = {
	.get_window = handle_get_window,
	.clear_focus = handle_clear_focus,
	.define_animation = handle_define_animation,
	.prepare = handle_prepare,
	.await_hold = handle_await_hold,
	.commit = handle_commit,
	.settle = handle_settle,
	.sync_input = handle_sync_input,
	.await_release = handle_await_release,
	.watch_programs = handle_watch_programs,
	.capture = handle_capture,
	.await_frame = handle_await_frame,
};

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, screen_changed);

	if (control->resource)
		screen_requests_describe(control->resource);
}

static void
handle_animation_done(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, animation_done);
	const uint32_t *serial = data;

	if (control->resource)
		mullion_shell_v1_send_animation_done(control->resource, *serial);
}

static void
handle_capture_done(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, capture_done);
	const struct capture_result *result = data;

	if (control->resource)
		mullion_shell_v1_send_done(control->resource, result->serial, result->failure);
}

static void
handle_check_drawn(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, check_drawn);

	if (control->resource)
		mullion_shell_v1_send_check_drawn(control->resource);
}

static void
handle_input(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, input);

	if (control->resource)
		mullion_shell_v1_send_input(control->resource);
}

static void
handle_key_diverted(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, key_diverted);
	const struct diverted_key *key = data;

	if (control->resource)
		mullion_shell_v1_send_key(control->resource, key->code, key->pressed);
}

static void
handle_press_dropped(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, press_dropped);

	if (control->resource)
		mullion_shell_v1_send_press_dropped(control->resource);
}

static void
handle_touch_diverted(struct wl_listener *listener, void *data)
{
	struct control *control = wl_container_of(listener, control, touch_diverted);
	const struct point *point = data;

	if (control->resource)
		mullion_shell_v1_send_touch(control->resource, point->x * 65536, point->y * 65536);
}

static void
handle_unbind(struct wl_resource *resource)
{
	struct shell *shell = get_shell(resource);

	shell->control->resource = NULL;
	shell->control->settle.active = false;
	shell->control->input_sync.active = false;
	shell->control->release.active = false;
	shell->control->frame.active = false;
	shell->control->hold.active = false;
	cursor_reset(shell->cursor);
	devices_divert_touches(shell->devices, false);
	capture_cancel(shell->capture);
	toplevel_list_watch(shell->toplevel_list, NULL);
}

static void
send_weston_version(struct wl_resource *resource)
{
	int major, minor, micro;

	weston_version(&major, &minor, &micro);
	mullion_shell_v1_send_weston_version(resource, major, minor, micro);
}

static void
handle_bind(struct wl_client *client, void *data, uint32_t version, uint32_t id)
{
	struct control *control = data;
	struct wl_resource *resource =
	        wl_resource_create(client, &mullion_shell_v1_interface, version, id);

	if (!resource) {
		wl_client_post_no_memory(client);
	} else if (control->resource) {
		wl_resource_post_error(resource, MULLION_SHELL_V1_ERROR_ALREADY_BOUND,
		                       "the shell accepts one client only");
	} else {
		wl_resource_set_implementation(resource, &control->requests, control->shell,
		                               handle_unbind);
		control->resource = resource;
		last_frame_watch(control->shell->last_frame, client);
		send_weston_version(resource);
		screen_requests_send_cover(resource);
		handle_screen_changed(&control->screen_changed, NULL);
	}
}

struct control *
control_create(struct shell *shell)
{
	struct control *control = allocate(sizeof *control);

	control->shell = shell;
	control->requests = scene_requests;
	input_requests_add(&control->requests);
	screen_requests_add(&control->requests);
	control->global =
	        shell_add_global(shell, &mullion_shell_v1_interface, 1, control, handle_bind);
	listen_to(&shell->screen->changed, &control->screen_changed, handle_screen_changed);
	listen_to(&shell->screen->frame_done, &control->frame_done, handle_frame_done);
	listen_to(&shell->events.animation_done, &control->animation_done, handle_animation_done);
	listen_to(&shell->events.browser_pong, &control->browser_pong, handle_browser_pong);
	listen_to(&shell->events.button_released, &control->button_released,
	          handle_button_released);
	listen_to(&shell->events.capture_done, &control->capture_done, handle_capture_done);
	listen_to(&shell->events.check_drawn, &control->check_drawn, handle_check_drawn);
	listen_to(&shell->events.input, &control->input, handle_input);
	listen_to(&shell->events.key_diverted, &control->key_diverted, handle_key_diverted);
	listen_to(&shell->events.planes_left, &control->planes_left, handle_planes_left);
	listen_to(&shell->events.press_dropped, &control->press_dropped, handle_press_dropped);
	listen_to(&shell->events.touch_diverted, &control->touch_diverted, handle_touch_diverted);
	return control;
}

void
control_destroy(struct control *control)
{
	wl_list_remove(&control->screen_changed.link);
	wl_list_remove(&control->frame_done.link);
	wl_list_remove(&control->animation_done.link);
	wl_list_remove(&control->browser_pong.link);
	wl_list_remove(&control->button_released.link);
	wl_list_remove(&control->capture_done.link);
	wl_list_remove(&control->check_drawn.link);
	wl_list_remove(&control->input.link);
	wl_list_remove(&control->key_diverted.link);
	wl_list_remove(&control->planes_left.link);
	wl_list_remove(&control->press_dropped.link);
	wl_list_remove(&control->touch_diverted.link);
	wl_global_destroy(control->global);
	free(control);
}
