#include "downloads.h"

/* The demuxer's own thread, which makes the requests, runs this main context. */
#define SCHEDULER "mullion-scheduler"

struct sender {
	GMainContext *context;
	guint open_questions;
};

struct selection {
	GstElement *demuxer;
	GstEvent *event;
	bool is_done;
};

static void forget_sender(gpointer data);

static GMutex lock;
static GCond changed;
/* Nothing tells which demuxer a download thread belongs to, so these are all the videos'. */
static GList *senders;
static GPrivate own_sender = G_PRIVATE_INIT(forget_sender);

static void
forget_sender(gpointer data)
{
	struct sender *sender = data;

	g_mutex_lock(&lock);
	senders = g_list_remove(senders, sender);
	g_cond_broadcast(&changed);
	g_mutex_unlock(&lock);
	g_main_context_unref(sender->context);
	g_free(sender);
}

void
downloads_note_thread(void)
{
	struct sender *sender;

	if (g_private_get(&own_sender))
		return;
	sender = g_new0(struct sender, 1);
	sender->context = g_main_context_ref_thread_default();
	g_private_set(&own_sender, sender);
	g_mutex_lock(&lock);
	senders = g_list_prepend(senders, sender);
	g_mutex_unlock(&lock);
}

/* The demuxer queues its own work in the same way, so that comes first. */
static void
call_when_idle(GMainContext *context, GSourceFunc function, gpointer data)
{
	g_autoptr(GSource) source = g_idle_source_new();

	g_source_set_callback(source, function, data, NULL);
	g_source_attach(source, context);
}

static gboolean
answer(gpointer data)
{
	struct sender *sender = data;

	g_mutex_lock(&lock);
	sender->open_questions--;
	g_cond_broadcast(&changed);
	g_mutex_unlock(&lock);
	return G_SOURCE_REMOVE;
}

static bool
have_all_answered(void)
{
	for (GList *one = senders; one; one = one->next) {
		if (((struct sender *)one->data)->open_questions > 0)
			return false;
	}
	return true;
}

/* The scheduler must be unable to make another request meanwhile. */
static void
wait_until_sent(void)
{
	g_mutex_lock(&lock);
	for (GList *one = senders; one; one = one->next) {
		struct sender *sender = one->data;

		sender->open_questions++;
		call_when_idle(sender->context, answer, sender);
	}
	while (!have_all_answered())
		g_cond_wait(&changed, &lock);
	g_mutex_unlock(&lock);
}

/*
 * A seek sends this event after it has stopped the scheduler, and before it cancels. The scheduler
 * seeks too, when live HLS has fallen behind, but may then hold a lock that the wait would need.
 */
static GstPadProbeReturn
handle_flush(GstPad *pad, GstPadProbeInfo *info, gpointer demuxer)
{
	GSource *caller = g_main_current_source();

	if (GST_EVENT_TYPE(info->data) == GST_EVENT_FLUSH_START &&
	    !(caller && g_source_get_context(caller) == g_object_get_data(demuxer, SCHEDULER)))
		wait_until_sent();
	return GST_PAD_PROBE_OK;
}

static void
watch_pad(GstElement *demuxer, GstPad *pad, gpointer unused)
{
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH,
	                  handle_flush, demuxer, NULL);
}

/*
 * The demuxer adds its elements in the scheduler's context, which lasts until the pipeline is
 * closed. A reference would keep the context's pending calls, and their streams, past the demuxer.
 */
static void
note_scheduler(GstElement *demuxer, GstElement *element, gpointer unused)
{
	g_object_set_data(G_OBJECT(demuxer), SCHEDULER, g_main_context_get_thread_default());
}

void
downloads_guard(GstElement *demuxer)
{
	if (gst_plugin_feature_check_version(GST_PLUGIN_FEATURE(gst_element_get_factory(demuxer)),
	                                     1, 22, 7))
		return;
	g_signal_connect(demuxer, "pad-added", G_CALLBACK(watch_pad), NULL);
	g_signal_connect(demuxer, "element-added", G_CALLBACK(note_scheduler), NULL);
}

static gboolean
send_selection(gpointer data)
{
	struct selection *selection = data;

	wait_until_sent();
	gst_element_send_event(selection->demuxer, selection->event);
	g_mutex_lock(&lock);
	selection->is_done = true;
	g_cond_broadcast(&changed);
	g_mutex_unlock(&lock);
	return G_SOURCE_REMOVE;
}

/*
 * A selection gives no sign before it cancels, so the scheduler itself makes it. It goes round
 * playbin, which would hold a lock meanwhile that the demuxer's threads may be waiting for.
 */
bool
downloads_select(GstElement *demuxer, GstEvent *event)
{
	GMainContext *scheduler = demuxer ? g_object_get_data(G_OBJECT(demuxer), SCHEDULER) : NULL;
	struct selection selection = { .demuxer = demuxer, .event = event };

	if (!scheduler)
		return false;
	call_when_idle(scheduler, send_selection, &selection);
	g_mutex_lock(&lock);
	while (!selection.is_done)
		g_cond_wait(&changed, &lock);
	g_mutex_unlock(&lock);
	return true;
}
