#include "control/screen-requests.h"

#include <math.h>

#include "output/modes.h"
#include "output/power.h"
#include "output/screen.h"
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
handle_end_splash(struct wl_client *client, struct wl_resource *resource)
{
	splash_end(get_shell(resource));
}

void
screen_requests_add(struct mullion_shell_v1_interface *requests)
{
	requests->set_screen = handle_set_screen;
	requests->set_power = handle_set_power;
	requests->set_mode = handle_set_mode;
	requests->count_frames = handle_count_frames;
	requests->get_repaint_state = handle_get_repaint_state;
	requests->end_splash = handle_end_splash;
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
