#include "control/screen-requests.h"

#include <math.h>

#include "output/modes.h"
#include "output/power.h"
#include "output/screen.h"
#include "splash/last-frame.h"
#include "splash/splash.h"

static struct shell *
get_shell(struct wl_resource *resource)
{
	return wl_resource_get_user_data(resource);
}

static void
handle_set_screen(struct wl_client *client, struct wl_resource *resource, uint32_t quarter_turns,
                  int32_t x, int32_t y, int32_t width, int32_t height, int32_t magnification)
{
	get_shell(resource)->screen->pending = (struct screen_state){
		quarter_turns % 4, { x, y, width, height }, fmax(from_fixed_16_16(magnification), 1)
	};
}

static void
handle_set_power(struct wl_client *client, struct wl_resource *resource, uint32_t level,
                 int32_t dimming)
{
	struct power_state state = { level, fmin(fmax(from_fixed_16_16(dimming), 0), 1) };

	power_set_pending(get_shell(resource)->power, state);
}

static void
handle_set_mode(struct wl_client *client, struct wl_resource *resource, int32_t width,
                int32_t height, int32_t millihertz)
{
	modes_switch(get_shell(resource)->modes, (struct mode){ width, height, millihertz });
}

static void
handle_count_frames(struct wl_client *client, struct wl_resource *resource)
{
	mullion_shell_v1_send_frame_count(resource, get_shell(resource)->screen->frame_count);
}

static void
handle_get_repaint_state(struct wl_client *client, struct wl_resource *resource)
{
	struct screen *screen = get_shell(resource)->screen;

	mullion_shell_v1_send_repaint_state(resource, screen->frame_count,
	                                    screen->output &&
	                                            compat_output_is_repainting(screen->output));
}

static void
handle_uncover(struct wl_client *client, struct wl_resource *resource)
{
	splash_end(get_shell(resource));
	last_frame_release(get_shell(resource)->last_frame);
}

static void
handle_hold_last_frame(struct wl_client *client, struct wl_resource *resource)
{
	last_frame_hold(get_shell(resource)->last_frame);
}

void
screen_requests_add(struct mullion_shell_v1_interface *requests)
{
	requests->set_screen = handle_set_screen;
	requests->set_power = handle_set_power;
	requests->set_mode = handle_set_mode;
	requests->count_frames = handle_count_frames;
	requests->get_repaint_state = handle_get_repaint_state;
	requests->uncover = handle_uncover;
	requests->hold_last_frame = handle_hold_last_frame;
}

void
screen_requests_send_cover(struct wl_resource *resource)
{
	struct shell *shell = get_shell(resource);

	if (last_frame_is_held(shell->last_frame))
		mullion_shell_v1_send_covered(resource, MULLION_SHELL_V1_COVER_LAST_FRAME);
	else if (splash_is_kept_picture(shell))
		mullion_shell_v1_send_covered(resource, MULLION_SHELL_V1_COVER_KEPT_PICTURE);
	else if (shell->splash)
		mullion_shell_v1_send_covered(resource, MULLION_SHELL_V1_COVER_SPLASH);
}

void
screen_requests_describe(struct wl_resource *resource)
{
	struct shell *shell = get_shell(resource);
	struct screen *screen = shell->screen;
	struct wl_array modes = modes_list(shell->modes);

	mullion_shell_v1_send_modes(resource, &modes);
	wl_array_release(&modes);
	mullion_shell_v1_send_screen(resource, screen->unrotated_size.width,
	                             screen->unrotated_size.height, screen->output != NULL);
}
