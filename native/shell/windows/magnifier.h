/* The screen is magnified around the cursor, so the cursor points at the same thing either way. */
#pragma once

#include "input/cursor.h"
#include "output/screen.h"

static inline struct point
scale_around(struct point centre, struct point point, double factor)
{
	return (struct point){ centre.x + (point.x - centre.x) * factor,
		               centre.y + (point.y - centre.y) * factor };
}

static inline struct point
magnify(const struct shell *shell, struct point point)
{
	double factor = shell->screen->current.magnification;

	return factor == 1 ? point : scale_around(shell->cursor->position, point, factor);
}

static inline struct point
unmagnify(const struct shell *shell, struct point point)
{
	return scale_around(shell->cursor->position, point,
	                    1 / shell->screen->current.magnification);
}
