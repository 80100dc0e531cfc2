/*
 * The mixer of ALSA. An output is a PCM. Choosing one here only chooses its volume control: ALSA
 * has no default that a program could set, so the main process writes that into a configuration
 * file.
 */
#include <poll.h>
#include <sys/inotify.h>

#include "alsa-control.h"
#include "alsa-outputs.h"
#include "mixer.h"

#define DEVICES "/dev/snd"
#define RETRY_MS 3000
#define MAX_DESCRIPTORS 16

static struct output_list outputs;
static report_text output = DEFAULT_OUTPUT;
static snd_mixer_t *mixer;
static int devices = -1;
static unsigned epoch;
static bool is_watching, must_list = true;

static void
ignore_error(const char *file, int line, const char *function, int error, const char *format, ...)
{
}

static void
close_mixer(void)
{
	if (mixer)
		snd_mixer_close(mixer);
	mixer = NULL;
	control_forget();
}

static bool
open_named_mixer(const char *name)
{
	if (snd_mixer_open(&mixer, 0) < 0)
		mixer = NULL;
	else if (snd_mixer_attach(mixer, name) < 0 ||
	         snd_mixer_selem_register(mixer, NULL, NULL) < 0 || snd_mixer_load(mixer) < 0)
		close_mixer();
	return mixer != NULL;
}

/* A card's default and its controls have one name. The operator's PCM may have such a twin too. */
static void
open_mixer(void)
{
	if (!alsa_is_digital(output) && !open_named_mixer(output) && !strchr(output, ':'))
		open_named_mixer(DEFAULT_OUTPUT);
	epoch += mixer != NULL;
}

static void
list_outputs(void)
{
	if (devices < 0)
		devices = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	/* A new device becomes usable when udev sets its group. */
	is_watching = inotify_add_watch(devices, DEVICES, IN_CREATE | IN_DELETE | IN_ATTRIB) >= 0;
	alsa_list_outputs(&outputs);
	if (!output_list_has(&outputs, output))
		mixer_set_output(DEFAULT_OUTPUT);
}

static snd_mixer_elem_t *
find_control(void)
{
	return mixer ? control_find_volume(mixer) : NULL;
}

void
mixer_read(struct report *report)
{
	snd_lib_error_set_handler(ignore_error);
	if (mixer && snd_mixer_handle_events(mixer) < 0)
		close_mixer();
	if (must_list)
		list_outputs();
	must_list = false;
	if (!mixer)
		open_mixer();
	if (!mixer && outputs.count == 1)
		report->absent = "no sound card can be opened";
	report->mixer = "alsa";
	report->outputs = outputs;
	report->epoch = epoch;
	report_copy(report->output, output);
	report->volume = control_get_volume(find_control());
	report->muted = control_get_muted(find_control());
}

static const char *
outcome_of(int error)
{
	return error < 0 ? snd_strerror(error) : NULL;
}

const char *
mixer_set_volume(int percent)
{
	return outcome_of(control_set_volume(find_control(), percent));
}

const char *
mixer_set_muted(bool is_muted)
{
	return outcome_of(control_set_muted(find_control(), is_muted));
}

const char *
mixer_set_output(const char *name)
{
	if (strcmp(name, output) != 0)
		close_mixer();
	report_copy(output, name);
	return NULL;
}

bool
mixer_wait(void)
{
	struct pollfd fds[2 + MAX_DESCRIPTORS] = { { .fd = STDIN_FILENO, .events = POLLIN },
		                                   { .fd = devices, .events = POLLIN } };
	int count = mixer ? snd_mixer_poll_descriptors(mixer, fds + 2, MAX_DESCRIPTORS) : 0;
	unsigned short happened = 0;
	char changes[4096];

	if (count < 0)
		count = 0;
	/* The folder is not there until the first card's driver has loaded. */
	if (poll(fds, 2 + (nfds_t)count, is_watching ? -1 : RETRY_MS) == 0)
		must_list = true;
	while (fds[1].revents && read(devices, changes, sizeof changes) > 0)
		must_list = true;
	if (count > 0)
		snd_mixer_poll_descriptors_revents(mixer, fds + 2, (unsigned)count, &happened);
	if (happened & (POLLERR | POLLHUP | POLLNVAL))
		close_mixer();
	return fds[0].revents != 0;
}
