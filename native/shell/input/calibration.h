/* Corrects where a touch screen says that it was touched. */
#pragma once

#include <math.h>
#include <string.h>

#include "output/screen.h"

/* This is libinput's matrix. It works on fractions of the panel, which no rotation changes. */
struct calibration {
	float matrix[6];
};

#define NO_CALIBRATION ((struct calibration){ { 1, 0, 0, 0, 1, 0 } })

/* Turns a point of the unit square clockwise. */
static inline struct point
turn_in_square(struct point point, unsigned quarter_turns)
{
	for (unsigned turn = 0; turn < quarter_turns; turn++)
		point = (struct point){ 1 - point.y, point.x };
	return point;
}

static inline struct point
screen_to_panel(const struct screen *screen, struct point position)
{
	struct point fraction = { position.x / screen->size.width,
		                  position.y / screen->size.height };

	return turn_in_square(fraction, screen->current.quarter_turns);
}

static inline struct point
calibration_apply(const struct calibration *calibration, const struct screen *screen,
                  struct point position)
{
	const float *m = calibration->matrix;
	struct point raw = screen_to_panel(screen, position), right;

	if (memcmp(calibration, &NO_CALIBRATION, sizeof *calibration) == 0)
		return position;
	right = turn_in_square((struct point){ m[0] * raw.x + m[1] * raw.y + m[2],
	                                       m[3] * raw.x + m[4] * raw.y + m[5] },
	                       4 - screen->current.quarter_turns);
	return (struct point){
		fmin(fmax(right.x * screen->size.width, 0), screen->size.width - 1),
		fmin(fmax(right.y * screen->size.height, 0), screen->size.height - 1),
	};
}
