#include "alsa-control.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>

#include "report.h"

/* Percent is the cube root of the amplitude, as the sound servers have it. In 0.01 dB. */
#define GAIN_PER_DECADE 6000.0
/* A control with less range than this would be silent nowhere on that curve. */
#define MIN_CURVED_RANGE 2400

static const char *const favourites[] = { "Master", "PCM", "Speaker", "Headphone", "Digital" };

/*
 * What was set last, and the level that this gave. It holds until somebody else moves the level, so
 * that a control with few steps reads back as it was set, and one with no switch can be muted.
 */
static struct {
	bool holds, is_muted;
	int percent;
	long level;
} last;

static bool
has_volume(snd_mixer_elem_t *control)
{
	return control && snd_mixer_selem_is_active(control) &&
	       snd_mixer_selem_has_playback_volume(control);
}

/* Lower is better. A control that can also capture is a microphone's way to the speakers. */
static size_t
rank_of(snd_mixer_elem_t *control)
{
	const char *name = snd_mixer_selem_get_name(control);
	size_t rank = 0;

	if (!has_volume(control) || snd_mixer_selem_get_index(control) != 0)
		return SIZE_MAX;
	for (; rank < sizeof favourites / sizeof *favourites; rank++) {
		if (strcmp(name, favourites[rank]) == 0)
			return rank;
	}
	return snd_mixer_selem_has_capture_volume(control) || strstr(name, "Mic") ? SIZE_MAX : rank;
}

snd_mixer_elem_t *
control_find_volume(snd_mixer_t *mixer)
{
	snd_mixer_elem_t *best = NULL;

	for (snd_mixer_elem_t *one = snd_mixer_first_elem(mixer); one;
	     one = snd_mixer_elem_next(one)) {
		if (rank_of(one) < (best ? rank_of(best) : SIZE_MAX))
			best = one;
	}
	return best;
}

/* Of the loudest channel. */
static long
level_of(snd_mixer_elem_t *control)
{
	long loudest = LONG_MIN, level;

	for (int channel = 0; channel <= SND_MIXER_SCHN_LAST; channel++) {
		if (snd_mixer_selem_get_playback_volume(control, channel, &level) == 0 &&
		    level > loudest)
			loudest = level;
	}
	return loudest;
}

/* The fraction of the full volume that a level gives, which rises with the level. */
static double
fraction_at(snd_mixer_elem_t *control, long level)
{
	long min, max, quietest, loudest, gain;
	double floor;

	snd_mixer_selem_get_playback_volume_range(control, &min, &max);
	if (level <= min)
		return 0;
	if (snd_mixer_selem_get_playback_dB_range(control, &quietest, &loudest) < 0 ||
	    loudest - quietest < MIN_CURVED_RANGE ||
	    snd_mixer_selem_ask_playback_vol_dB(control, level, &gain) < 0)
		return ((double)level - (double)min) / ((double)max - (double)min);
	floor = pow(10, (double)(quietest - loudest) / GAIN_PER_DECADE);
	return (pow(10, (double)(gain - loudest) / GAIN_PER_DECADE) - floor) / (1 - floor);
}

/* The highest level that is no louder than the percent, so that a cap holds. */
static long
level_for(snd_mixer_elem_t *control, int percent)
{
	long low, high;

	snd_mixer_selem_get_playback_volume_range(control, &low, &high);
	while (low < high && percent > 0) {
		long middle = high - (long)(((unsigned long)high - (unsigned long)low) / 2);

		if (fraction_at(control, middle) * 100 <= percent + 1e-6)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

static bool
last_holds(snd_mixer_elem_t *control)
{
	return last.holds = last.holds && last.level == level_of(control);
}

int
control_get_volume(snd_mixer_elem_t *control)
{
	if (!has_volume(control))
		return NO_CONTROL;
	return last_holds(control) ? last.percent
	                           : (int)lround(100 * fraction_at(control, level_of(control)));
}

int
control_get_muted(snd_mixer_elem_t *control)
{
	int is_on = 1;

	if (!has_volume(control))
		return NO_CONTROL;
	if (!snd_mixer_selem_has_playback_switch(control))
		return last_holds(control) && last.is_muted;
	snd_mixer_selem_get_playback_switch(control, SND_MIXER_SCHN_FRONT_LEFT, &is_on);
	return !is_on;
}

static int
set_level(snd_mixer_elem_t *control, int percent, bool is_muted)
{
	long level = level_for(control, is_muted ? 0 : percent);
	int error = snd_mixer_selem_set_playback_volume_all(control, level);

	last.holds = error >= 0;
	last.is_muted = is_muted;
	last.percent = percent;
	last.level = level;
	return error;
}

int
control_set_volume(snd_mixer_elem_t *control, int percent)
{
	return set_level(control, percent, last_holds(control) && last.is_muted);
}

int
control_set_muted(snd_mixer_elem_t *control, bool is_muted)
{
	if (snd_mixer_selem_has_playback_switch(control))
		return snd_mixer_selem_set_playback_switch_all(control, !is_muted);
	return set_level(control, control_get_volume(control), is_muted);
}

void
control_forget(void)
{
	last.holds = false;
}
