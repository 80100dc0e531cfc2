#include "service.h"

#include <unistd.h>

#include "advert.h"
#include "isolation.h"
#include "pairing.h"
#include "text.h"
#include "timer.h"
#include "tools.h"

#define HEARTBEAT_MS 5000
/* Listening runs out by itself, and the box may have joined or left a network. */
#define RENEWAL_MS 30000

struct service {
	int fd;
	struct options options;
	struct pairing_context context;
	struct advert *advert;
	struct pairing *pairing;
	/* Whether a new source is taken. */
	bool is_open;
	guint round;
	struct timer heartbeat, opening;
	void (*ended)(void *user_data);
	void *user_data;
};

static void
handle_sink_gone(void *data)
{
	struct service *service = data;

	service->ended(service->user_data);
}

static void
give_up(struct service *service, const char *cause)
{
	lines_send(service->context.sink, "broken", cause, NULL);
	handle_sink_gone(service);
}

static void
hide(void *data)
{
	struct service *service = data;

	service->is_open = false;
	timer_stop(&service->opening);
	g_clear_pointer(&service->pairing, pairing_free);
	advert_hide(service->advert);
}

static void
open_to_sources(void *data)
{
	struct service *service = data;
	g_autofree char *round = g_strdup_printf("%u", service->round);
	g_autoptr(GError) error = NULL;

	if (!advert_show(service->advert, &error)) {
		give_up(service, error->message);
		return;
	}
	if (!service->is_open)
		lines_send(service->context.sink, "listening", round, NULL);
	service->is_open = true;
	timer_start(&service->opening, RENEWAL_MS, open_to_sources, service);
}

static void
handle_group_formed(void *data)
{
	advert_hide(((struct service *)data)->advert);
}

static void
handle_event(void *user_data, const struct event *event)
{
	struct service *service = user_data;

	if (event->type == EVENT_TERMINATING) {
		give_up(service, "wpa_supplicant has ended, or has lost its radio.");
		return;
	}
	if (service->is_open && (service->pairing = pairing_new(&service->context, event))) {
		service->is_open = false;
		timer_stop(&service->opening);
	}
	if (service->pairing)
		pairing_handle_event(service->pairing, event);
}

/* A supplicant that is killed sends no event. */
static void
check_supplicant(void *data)
{
	struct service *service = data;

	if (supplicant_command(service->context.supplicant, "PING"))
		timer_start(&service->heartbeat, HEARTBEAT_MS, check_supplicant, service);
	else
		give_up(service, "wpa_supplicant no longer answers.");
}

static void
start(struct service *service, char **words)
{
	struct pairing_context *context = &service->context;
	g_autoptr(GError) error = NULL;

	if (!options_read(&service->options, words)) {
		give_up(service, "mullion-miracast-link did not understand the sink's settings.");
		return;
	}
	if (!(context->supplicant =
	              supplicant_open(context->config, handle_event, service, &error)) ||
	    !isolation_check_permission(&error) || !tools_check(&error) ||
	    !(service->advert = advert_new(context->supplicant, &service->options, &error)) ||
	    !advert_show(service->advert, &error)) {
		give_up(service, error->message);
		return;
	}
	pairing_remove_leftover(context);
	timer_start(&service->heartbeat, HEARTBEAT_MS, check_supplicant, service);
	lines_send(context->sink, "started", NULL);
}

static void
handle_command(void *user_data, char **words)
{
	struct service *service = user_data;

	if (!service->advert) {
		if (g_str_equal(words[0], "start"))
			start(service, words);
	} else if (g_str_equal(words[0], "hide")) {
		hide(service);
	} else if (g_str_equal(words[0], "accept") && service->pairing) {
		pairing_accept(service->pairing, words[1]);
	} else if (g_str_equal(words[0], "listen") &&
	           text_to_number(words[1], 0, G_MAXUINT, &service->round)) {
		hide(service);
		timer_start(&service->opening, lockout_remaining_ms(service->context.lockout),
		            open_to_sources, service);
	}
}

struct service *
service_new(int fd, const struct config *config, struct lockout *lockout,
            void (*ended)(void *user_data), void *user_data)
{
	static const struct lines_handlers handlers = { handle_command, handle_sink_gone };
	struct service *service = g_new0(struct service, 1);

	service->fd = fd;
	service->ended = ended;
	service->user_data = user_data;
	service->context = (struct pairing_context){
		.config = config,
		.options = &service->options,
		.sink = lines_open(fd, fd, &handlers, service),
		.lockout = lockout,
		.formed = handle_group_formed,
		.ended = hide,
		.user_data = service,
	};
	return service;
}

void
service_free(struct service *service)
{
	timer_stop(&service->heartbeat);
	timer_stop(&service->opening);
	g_clear_pointer(&service->pairing, pairing_free);
	g_clear_pointer(&service->advert, advert_free);
	g_clear_pointer(&service->context.supplicant, supplicant_close);
	lines_close(service->context.sink);
	close(service->fd);
	g_free(service);
}
