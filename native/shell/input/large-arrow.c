#include "input/large-arrow.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#include "output/screen.h"
#include "splash/internal-client.h"

/* The lengths are fractions of the arrow's height, and the corners are relative to its tip. */
#define MARGIN 0.1
#define OUTLINE 0.055
#define HALO 0.085
static const struct point corners[] = {
	{ 0, 0 },       { 0, 0.86 },    { 0.21, 0.67 }, { 0.35, 1 },
	{ 0.49, 0.94 }, { 0.35, 0.62 }, { 0.63, 0.62 },
};
#define CORNER_COUNT (sizeof corners / sizeof *corners)

struct large_arrow {
	struct shell *shell;
	struct internal_client *client;
	struct weston_layer layer;
	/* The view is NULL until Weston has the picture. */
	struct weston_view *view;
	struct wl_listener view_destroyed;
	struct point tip;
	int margin;
};

/* The distance is negative inside the arrow. */
static double
distance_to_edge(struct point at)
{
	double nearest = INFINITY;
	bool is_inside = false;

	for (size_t i = 0; i < CORNER_COUNT; i++) {
		struct point from = corners[i], to = corners[(i + 1) % CORNER_COUNT];
		double dx = to.x - from.x, dy = to.y - from.y, x = at.x - from.x, y = at.y - from.y;
		double along = fmin(fmax((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);

		nearest = fmin(nearest, hypot(x - along * dx, y - along * dy));
		if ((from.y > at.y) != (to.y > at.y) && x < dx * y / dy)
			is_inside = !is_inside;
	}
	return is_inside ? -nearest : nearest;
}

/* Amber, a dark outline and a white halo show on any background. The colour is premultiplied. */
static uint32_t
colour_at(double distance, int height)
{
	static const struct {
		double reach;
		uint32_t colour;
	} coats[] = { { HALO, 0xffffffff }, { OUTLINE, 0xff111111 }, { 0, 0xffffb000 } };
	uint32_t colour = 0;

	for (int shift = 0; shift < 32; shift += 8) {
		double value = 0;

		for (size_t i = 0; i < sizeof coats / sizeof *coats; i++) {
			double cover = fmin(fmax((coats[i].reach - distance) * height + 0.5, 0), 1);

			value += cover * ((coats[i].colour >> shift & 0xff) - value);
		}
		colour |= (uint32_t)lround(value) << shift;
	}
	return colour;
}

static bool
draw(struct picture *picture, int height, int margin)
{
	int side = height + 2 * margin;
	size_t size = (size_t)side * side * 4;
	int fd = memfd_create("mullion-cursor", MFD_CLOEXEC);
	uint32_t *pixels = MAP_FAILED;

	if (fd < 0)
		return false;
	if (ftruncate(fd, size) == 0)
		pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED) {
		close(fd);
		return false;
	}
	for (int y = 0; y < side; y++) {
		for (int x = 0; x < side; x++) {
			struct point at = { (x + 0.5 - margin) / height,
				            (y + 0.5 - margin) / height };

			pixels[y * side + x] = colour_at(distance_to_edge(at), height);
		}
	}
	munmap(pixels, size);
	*picture = (struct picture){ .fd = fd, .width = side, .height = side, .has_alpha = true };
	return true;
}

void
large_arrow_move(struct large_arrow *arrow, struct point tip)
{
	arrow->tip = tip;
	if (!arrow->view)
		return;
	compat_view_set_position(arrow->view, (struct point){ (int)tip.x - arrow->margin,
	                                                      (int)tip.y - arrow->margin });
	screen_request_frame(arrow->shell->screen);
}

static void
handle_view_destroyed(struct wl_listener *listener, void *data)
{
	struct large_arrow *arrow = wl_container_of(listener, arrow, view_destroyed);

	arrow->view = NULL;
}

static void
handle_ready(struct weston_surface *surface, void *data)
{
	struct large_arrow *arrow = data;

	arrow->view = or_abort(weston_view_create(surface));
	listen_to(&arrow->view->destroy_signal, &arrow->view_destroyed, handle_view_destroyed);
	compat_surface_map(surface);
	large_arrow_move(arrow, arrow->tip);
	compat_view_raise_in_layer(arrow->view, &arrow->layer);
}

struct large_arrow *
large_arrow_create(struct shell *shell, int height)
{
	int margin = ceil(MARGIN * height);
	struct large_arrow *arrow;
	struct picture picture;

	if (!draw(&picture, height, margin))
		return NULL;
	arrow = allocate(sizeof *arrow);
	arrow->shell = shell;
	arrow->margin = margin;
	weston_layer_init(&arrow->layer, shell->compositor);
	compat_layer_set_position(&arrow->layer, WESTON_LAYER_POSITION_TOP_UI);
	arrow->client = internal_client_create(shell, picture, handle_ready, arrow);
	return arrow;
}

void
large_arrow_destroy(struct large_arrow *arrow)
{
	internal_client_destroy(arrow->client);
	weston_layer_fini(&arrow->layer);
	weston_compositor_damage_all(arrow->shell->compositor);
	free(arrow);
}
