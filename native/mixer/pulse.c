/* The mixer of PulseAudio, or of PipeWire through pipewire-pulse. An output is a sink. */
#include <poll.h>
#include <pulse/pulseaudio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mixer.h"

#define RECONNECT_MS 1000
#define MAX_READS 3
/* PipeWire's session manager changes the default sink some time after the server has answered. */
#define SWITCH_POLLS 150
#define SWITCH_POLL_US 20000

static pa_mainloop *loop;
static pa_context *context;
static bool has_changed, has_input;
static report_text default_sink;
static pa_cvolume default_volume;
static bool is_pipewire;
static bool was_connected, was_just_lost;

static bool
is_connected(void)
{
	return context && pa_context_get_state(context) == PA_CONTEXT_READY;
}

static const char *
last_error(void)
{
	return pa_strerror(pa_context_errno(context));
}

static void
iterate(void)
{
	if (pa_mainloop_iterate(loop, true, NULL) < 0)
		exit(EXIT_FAILURE);
}

static bool
finish(pa_operation *operation)
{
	bool is_done;

	if (!operation)
		return false;
	while (pa_operation_get_state(operation) == PA_OPERATION_RUNNING)
		iterate();
	is_done = pa_operation_get_state(operation) == PA_OPERATION_DONE;
	pa_operation_unref(operation);
	return is_done;
}

static void
handle_event(pa_context *from, pa_subscription_event_type_t type, uint32_t index, void *data)
{
	has_changed = true;
}

static bool
connect_to_server(void)
{
	/* Only the card tells that a cable has been plugged in. */
	const pa_subscription_mask_t watched =
	        PA_SUBSCRIPTION_MASK_SINK | PA_SUBSCRIPTION_MASK_SERVER | PA_SUBSCRIPTION_MASK_CARD;

	if (context) {
		pa_context_disconnect(context);
		pa_context_unref(context);
	}
	if (!loop && !(loop = pa_mainloop_new()))
		exit(EXIT_FAILURE);
	if (!(context = pa_context_new(pa_mainloop_get_api(loop), "Mullion")))
		exit(EXIT_FAILURE);
	if (pa_context_connect(context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL) < 0)
		return false;
	while (!is_connected() && PA_CONTEXT_IS_GOOD(pa_context_get_state(context)))
		iterate();
	if (!is_connected())
		return false;
	pa_context_set_subscribe_callback(context, handle_event, NULL);
	return finish(pa_context_subscribe(context, watched, NULL, NULL));
}

static void
take_server(pa_context *from, const pa_server_info *server, void *data)
{
	report_copy(default_sink, server ? server->default_sink_name : NULL);
	is_pipewire = server && server->server_name && strstr(server->server_name, "PipeWire");
}

static bool
read_server(void)
{
	return finish(pa_context_get_server_info(context, take_server, NULL));
}

static void
take_sink(pa_context *from, const pa_sink_info *sink, int is_end, void *data)
{
	struct report *report = data;
	uint64_t loudest;

	if (is_end)
		return;
	/* A sink that has been made anew has another index. */
	report->epoch += sink->index;
	if (!sink->active_port || sink->active_port->available != PA_PORT_AVAILABLE_NO)
		output_list_add(&report->outputs, sink->name, sink->description);
	if (strcmp(sink->name, default_sink) != 0)
		return;
	default_volume = sink->volume;
	loudest = pa_cvolume_max(&sink->volume);
	report_copy(report->output, sink->name);
	report->volume = (int)((loudest * 100 + PA_VOLUME_NORM / 2) / PA_VOLUME_NORM);
	report->muted = sink->mute != 0;
}

/* The default sink may go between the two questions. */
static bool
read_sinks(struct report *report)
{
	for (int i = 0; i < MAX_READS && !*report->output; i++) {
		report->outputs.count = 0;
		report->epoch = 0;
		if (!read_server() ||
		    !finish(pa_context_get_sink_info_list(context, take_sink, report)))
			return false;
	}
	return true;
}

void
mixer_read(struct report *report)
{
	/* A loss is reported even if the next server is there already. */
	bool is_there = is_connected() || (!was_connected && connect_to_server());

	has_changed = false;
	if (!is_there || !read_sinks(report))
		report->absent = last_error();
	was_just_lost = was_connected && !is_connected();
	was_connected = is_connected();
	report->mixer = is_pipewire ? "pipewire" : "pulseaudio";
}

static void
take_success(pa_context *from, int success, void *data)
{
	*(bool *)data = success;
}

static const char *
outcome_of(pa_operation *operation, const bool *has_succeeded)
{
	return finish(operation) && *has_succeeded ? NULL : last_error();
}

const char *
mixer_set_volume(int percent)
{
	bool ok = false;

	/* Scaling keeps the balance. */
	pa_cvolume_scale(&default_volume, (PA_VOLUME_NORM * (unsigned)percent + 50) / 100);
	return outcome_of(pa_context_set_sink_volume_by_name(context, default_sink, &default_volume,
	                                                     take_success, &ok),
	                  &ok);
}

const char *
mixer_set_muted(bool is_muted)
{
	bool ok = false;

	return outcome_of(pa_context_set_sink_mute_by_name(context, default_sink, is_muted,
	                                                   take_success, &ok),
	                  &ok);
}

/* The server itself moves what is playing to the new default. */
const char *
mixer_set_output(const char *name)
{
	bool ok = false;
	const char *failure =
	        outcome_of(pa_context_set_default_sink(context, name, take_success, &ok), &ok);

	if (failure)
		return failure;
	for (int i = 0; i < SWITCH_POLLS; i++) {
		if (!read_server())
			return last_error();
		if (strcmp(default_sink, name) == 0)
			return NULL;
		usleep(SWITCH_POLL_US);
	}
	return "the sound server keeps to another output";
}

static void
handle_input(pa_mainloop_api *api, pa_io_event *event, int fd, pa_io_event_flags_t flags,
             void *data)
{
	has_input = true;
}

bool
mixer_wait(void)
{
	pa_mainloop_api *api = pa_mainloop_get_api(loop);
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	pa_io_event *watch;

	if (!is_connected())
		return poll(&input, 1, was_connected || was_just_lost ? 0 : RECONNECT_MS) > 0;
	watch = api->io_new(api, STDIN_FILENO, PA_IO_EVENT_INPUT, handle_input, NULL);
	for (has_input = false; !has_input && !has_changed && is_connected();)
		iterate();
	api->io_free(watch);
	/* A server that changes all the time must not keep a command waiting. */
	return poll(&input, 1, 0) > 0;
}
