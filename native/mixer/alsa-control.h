/* One of ALSA's mixer controls, in percent. */
#pragma once

#include <alsa/asoundlib.h>
#include <stdbool.h>

/* NULL if the mixer has none. */
snd_mixer_elem_t *control_find_volume(snd_mixer_t *mixer);

/* Each gives NO_CONTROL if the control, which may be NULL, lacks that. */
int control_get_volume(snd_mixer_elem_t *control);
int control_get_muted(snd_mixer_elem_t *control);

/* Each gives one of ALSA's negative errors if it fails. */
int control_set_volume(snd_mixer_elem_t *control, int percent);
int control_set_muted(snd_mixer_elem_t *control, bool is_muted);

/* Call it before another control is used. */
void control_forget(void);
