#include "input/arrow.h"

/*
 * Without a client, Weston draws only plain rectangles. These are relative to the arrow's tip. The
 * arrow needs no outline, since it is only ever seen on the black background.
 */
static const struct weston_geometry rectangles[] = {
	{ 0, 0, 1, 17 },  { 1, 1, 1, 15 },  { 2, 2, 1, 13 }, { 3, 3, 1, 11 }, { 4, 4, 1, 10 },
	{ 5, 5, 1, 11 },  { 6, 6, 1, 12 },  { 7, 7, 1, 5 },  { 8, 8, 1, 4 },  { 9, 9, 1, 3 },
	{ 10, 10, 1, 2 }, { 11, 11, 1, 1 }, { 7, 14, 1, 5 }, { 8, 16, 1, 3 },
};
#define RECTANGLE_COUNT (sizeof rectangles / sizeof *rectangles)

struct arrow {
	struct weston_layer layer;
	struct solid *solids[RECTANGLE_COUNT];
	bool shown;
};

void
arrow_show(struct arrow *arrow, struct point tip)
{
	for (size_t i = 0; i < RECTANGLE_COUNT; i++) {
		struct weston_view *view = compat_solid_get_view(arrow->solids[i]);

		compat_view_set_position(view, (struct point){ (int)tip.x + rectangles[i].x,
		                                               (int)tip.y + rectangles[i].y });
		if (!arrow->shown)
			compat_view_raise_in_layer(view, &arrow->layer);
	}
	arrow->shown = true;
}

void
arrow_hide(struct arrow *arrow)
{
	for (size_t i = 0; arrow->shown && i < RECTANGLE_COUNT; i++)
		weston_view_unmap(compat_solid_get_view(arrow->solids[i]));
	arrow->shown = false;
}

struct arrow *
arrow_create(struct shell *shell)
{
	struct arrow *arrow = allocate(sizeof *arrow);

	weston_layer_init(&arrow->layer, shell->compositor);
	compat_layer_set_position(&arrow->layer, WESTON_LAYER_POSITION_TOP_UI);
	for (size_t i = 0; i < RECTANGLE_COUNT; i++) {
		struct weston_size size = { rectangles[i].width, rectangles[i].height };

		arrow->solids[i] = compat_solid_create(shell->compositor, size, 0xffffff, false);
	}
	return arrow;
}

void
arrow_destroy(struct arrow *arrow)
{
	for (size_t i = 0; i < RECTANGLE_COUNT; i++)
		compat_solid_destroy(arrow->solids[i]);
	weston_layer_fini(&arrow->layer);
	free(arrow);
}
