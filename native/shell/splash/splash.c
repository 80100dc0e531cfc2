#include "splash/splash.h"

#include <math.h>

#include "output/screen.h"
#include "splash/internal-client.h"
#include "windows/frame-throttle.h"

/* This is only a limit: the picture is normally ready after two turns of the event loop. */
#define MAX_HOLD_MS 10000

struct splash {
	struct shell *shell;
	bool is_kept_picture;
	uint32_t margin_colour;
	struct internal_client *client;
	struct weston_layer layer;
	struct solid *margins;
	/* The view is NULL until Weston has the picture. */
	struct weston_view *view;
	struct wl_listener view_destroyed;
	struct weston_transform fit;
	struct wl_listener screen_changed;
};

/* The rotation is known only once the browser runs, so the picture ignores it. */
static void
fit_picture(struct splash *splash)
{
	static const float cosines[] = { 1, 0, -1, 0 }, sines[] = { 0, -1, 0, 1 };
	struct screen *screen = splash->shell->screen;
	struct weston_matrix *matrix = &splash->fit.matrix;
	float width = splash->view->surface->width, height = splash->view->surface->height;
	float scale =
	        fminf(screen->unrotated_size.width / width, screen->unrotated_size.height / height);
	unsigned turns = screen->current.quarter_turns;

	weston_matrix_init(matrix);
	weston_matrix_translate(matrix, -width / 2, -height / 2, 0);
	if (scale != 1)
		weston_matrix_scale(matrix, scale, scale, 1);
	if (turns != 0)
		weston_matrix_rotate_xy(matrix, cosines[turns], sines[turns]);
	weston_matrix_translate(matrix, screen->size.width / 2.0f, screen->size.height / 2.0f, 0);
	weston_view_geometry_dirty(splash->view);
	weston_view_update_transform(splash->view);
}

static void
lay_out(struct splash *splash)
{
	struct shell *shell = splash->shell;

	if (!splash->view)
		return;
	if (splash->margins)
		compat_solid_destroy(splash->margins);
	splash->margins = compat_solid_create(shell->compositor, shell->screen->size,
	                                      splash->margin_colour, false);
	compat_view_raise_in_layer(compat_solid_get_view(splash->margins), &splash->layer);
	fit_picture(splash);
	compat_view_raise_in_layer(splash->view, &splash->layer);
	screen_request_frame(shell->screen);
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	lay_out(wl_container_of(listener, (struct splash *)NULL, screen_changed));
}

static void
handle_view_destroyed(struct wl_listener *listener, void *data)
{
	struct splash *splash = wl_container_of(listener, splash, view_destroyed);

	splash->view = NULL;
}

static void
handle_ready(struct weston_surface *surface, void *data)
{
	struct splash *splash = data;

	splash->view = weston_view_create(surface);
	if (!splash->view)
		abort();
	listen_to(&splash->view->destroy_signal, &splash->view_destroyed, handle_view_destroyed);
	wl_list_insert(&splash->view->geometry.transformation_list, &splash->fit.link);
	compat_surface_map(surface);
	lay_out(splash);
	frame_throttle_release_screen(splash->shell->frame_throttle);
}

bool
splash_is_kept_picture(const struct shell *shell)
{
	return shell->splash && shell->splash->is_kept_picture;
}

void
splash_begin(struct shell *shell, const char *kept_path, const char *splash_path)
{
	struct weston_size size = shell->screen->unrotated_size;
	struct picture picture;
	struct splash *splash;
	char cause[64];
	bool is_kept =
	        kept_path && picture_load_exact(&picture, kept_path, size.width, size.height);

	if (!is_kept && (!splash_path || !*splash_path))
		return;
	if (!is_kept && !picture_load(&picture, splash_path, cause)) {
		weston_log("unable to show the splash %s: %s\n", splash_path, cause);
		return;
	}
	splash = shell->splash = allocate(sizeof *splash);
	splash->shell = shell;
	splash->is_kept_picture = is_kept;
	splash->margin_colour = picture.corner;
	splash->client = internal_client_create(shell, picture, handle_ready, splash);
	weston_layer_init(&splash->layer, shell->compositor);
	compat_layer_set_position(&splash->layer, WESTON_LAYER_POSITION_UI);
	listen_to(&shell->screen->changed, &splash->screen_changed, handle_screen_changed);
	/* Without the hold, the first frame would be black. */
	frame_throttle_hold_screen(shell->frame_throttle, MAX_HOLD_MS);
}

void
splash_end(struct shell *shell)
{
	struct splash *splash = shell->splash;

	if (!splash)
		return;
	shell->splash = NULL;
	wl_list_remove(&splash->screen_changed.link);
	internal_client_destroy(splash->client);
	if (splash->margins)
		compat_solid_destroy(splash->margins);
	weston_layer_fini(&splash->layer);
	free(splash);
	weston_compositor_damage_all(shell->compositor);
	screen_request_frame(shell->screen);
}
