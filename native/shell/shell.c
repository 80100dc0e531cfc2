/* Weston's entry point creates the shell's modules in order, and destroys them in reverse. */
#include "shell.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>
#include <weston.h>

#include "clients/access.h"
#include "clients/decoration.h"
#include "clients/desktop.h"
#include "clients/fullscreen-shell.h"
#include "clients/toplevel-list.h"
#include "control/control.h"
#include "input/activity.h"
#include "input/cursor.h"
#include "input/devices.h"
#include "input/seat.h"
#include "output/capture.h"
#include "output/modes.h"
#include "output/power.h"
#include "output/screen.h"
#include "output/virtual-output.h"
#include "splash/last-frame.h"
#include "splash/splash.h"
#include "windows/animation.h"
#include "windows/frame-throttle.h"
#include "windows/occlusion.h"
#include "windows/popups.h"
#include "windows/stack.h"

static void
handle_compositor_destroyed(struct wl_listener *listener, void *data)
{
	struct shell *shell = wl_container_of(listener, shell, compositor_destroyed);

	splash_end(shell);
	/* The clients go first, while all that their destructors use still exists. */
	wl_display_destroy_clients(shell->compositor->wl_display);

	access_destroy(shell->access);
	control_destroy(shell->control);
	capture_destroy(shell->capture);
	devices_destroy(shell->devices);
	cursor_destroy(shell->cursor);
	seat_destroy(shell->seat);
	activity_destroy(shell->activity);
	popups_destroy(shell->popups);
	wl_global_destroy(shell->decoration);
	wl_global_destroy(shell->fullscreen_shell);
	wl_protocol_logger_destroy(shell->full_screen_state);
	wl_protocol_logger_destroy(shell->early_buffer);
	weston_desktop_destroy(shell->desktop);
	toplevel_list_destroy(shell->toplevel_list);
	occlusion_destroy(shell->occlusion);
	last_frame_destroy(shell->last_frame);
	modes_destroy(shell->modes);
	power_destroy(shell->power);
	frame_throttle_destroy(shell->frame_throttle);
	animations_destroy(shell->animations);
	stack_destroy(shell->stack);
	virtual_output_destroy(shell->virtual_output);
	screen_destroy(shell->screen);
	wl_list_remove(&shell->compositor_destroyed.link);
	free(shell);
}

/* Runs once Weston serves clients. The launcher waits for this line. */
static void
report_display_name(void *data)
{
	int fd = (int)(intptr_t)data;

	dprintf(fd, "%s\n", getenv("WAYLAND_DISPLAY"));
	close(fd);
}

WL_EXPORT int
wet_shell_init(struct weston_compositor *compositor, int *argc, char *argv[])
{
	const char *pid_file = getenv("MULLION_BROWSER_PID_FILE");
	const char *ready_fd = getenv("MULLION_READY_FD");
	const char *size_text = getenv("MULLION_SIZE");
	struct weston_size size;
	struct shell *shell;

	/* An upgrade can leave the old libweston installed, and the module then still loads. */
	if (!compat_is_expected_weston()) {
		weston_log("fatal: the shell was built for another version of Weston\n");
		return -1;
	}
	if (!pid_file || !size_text || sscanf(size_text, "%dx%d", &size.width, &size.height) != 2) {
		weston_log("fatal: the shell cannot run by itself. Start bin/mullion.\n");
		return -1;
	}
	/* Even a launcher that is killed outright leaves no Weston, and so no browser. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);

	shell = allocate(sizeof *shell);
	shell->compositor = compositor;
	shell->buffer_type = "";
	wl_signal_init(&shell->events.animation_done);
	wl_signal_init(&shell->events.browser_pong);
	wl_signal_init(&shell->events.button_released);
	wl_signal_init(&shell->events.capture_done);
	wl_signal_init(&shell->events.check_drawn);
	wl_signal_init(&shell->events.input);
	wl_signal_init(&shell->events.key_diverted);
	wl_signal_init(&shell->events.planes_left);
	wl_signal_init(&shell->events.press_dropped);
	wl_signal_init(&shell->events.touch_diverted);
	shell->screen = screen_create(shell, size);
	shell->virtual_output = virtual_output_create(shell);
	shell->stack = stack_create(shell);
	shell->animations = animations_create(shell);
	shell->frame_throttle = frame_throttle_create(shell);
	shell->power = power_create(shell);
	shell->modes = modes_create(shell);
	shell->last_frame = last_frame_create(shell);
	shell->occlusion = occlusion_create(shell);
	wl_list_init(&shell->toplevels);
	shell->toplevel_list = toplevel_list_create(shell);
	shell->desktop = desktop_create(shell);
	shell->early_buffer = compat_allow_early_buffers(compositor->wl_display);
	shell->full_screen_state = compat_rewrite_full_screen_state(compositor->wl_display);
	shell->fullscreen_shell = fullscreen_shell_create(shell);
	shell->decoration = decoration_create(shell);
	shell->popups = popups_create(shell);
	shell->activity = activity_create(shell);
	shell->seat = seat_create(shell);
	shell->cursor = cursor_create(shell);
	shell->devices = devices_create(shell);
	shell->capture = capture_create(shell);
	shell->control = control_create(shell);
	shell->access = access_create(shell, pid_file);
	splash_begin(shell, getenv("MULLION_KEPT_PICTURE"), getenv("MULLION_SPLASH_FILE"));
	listen_to(&compositor->destroy_signal, &shell->compositor_destroyed,
	          handle_compositor_destroyed);

	if (ready_fd)
		shell_add_idle(shell, report_display_name, (void *)(intptr_t)atoi(ready_fd));
	return 0;
}
