/* mullion-player plays pages' videos with GStreamer. docs/player.md is its manual. */
#include <errno.h>
#include <glib-unix.h>
#include <gst/gst.h>
#include <stdlib.h>
#include <unistd.h>

#include "options.h"
#include "stream/elements.h"
#include "stream/origins.h"
#include "subscriber.h"

#define MIN_TIMEOUT_MS 100
#define MAX_TIMEOUT_MS 3600000
/* A Mullion or a server that does not answer delays the exit by no more than this. */
#define MAX_EXIT_MS 1000
#define EXIT_USAGE 2

struct options options = { .timeout_ms = 15000 };
static gboolean exits_with_stdin, lists_decoders, lists_missing, prints_version;

static const GOptionEntry entries[] = {
	{ "prefer-software", 0, 0, G_OPTION_ARG_NONE, &options.prefers_software,
	  "Try software decoders before hardware ones", NULL },
	{ "audio-sink", 0, 0, G_OPTION_ARG_STRING, &options.audio_sink,
	  "GStreamer's element for the sound, with any properties", "ELEMENT" },
	{ "timeout-ms", 0, 0, G_OPTION_ARG_INT, &options.timeout_ms,
	  "How long a server may stall before the page gets an error (15000)", "N" },
	{ "exit-with-stdin", 0, 0, G_OPTION_ARG_NONE, &exits_with_stdin,
	  "Exit when the standard input closes", NULL },
	{ "decoders", 0, 0, G_OPTION_ARG_NONE, &lists_decoders,
	  "Print the decoder for each codec, and exit", NULL },
	{ "missing", 0, 0, G_OPTION_ARG_NONE, &lists_missing,
	  "Print the elements that GStreamer lacks, and exit", NULL },
	{ "version", 0, 0, G_OPTION_ARG_NONE, &prints_version, "Print the version, and exit",
	  NULL },
	{ 0 },
};

static bool
parse_options(int argc, char **argv)
{
	g_autoptr(GOptionContext) context = g_option_context_new(NULL);
	g_autoptr(GError) error = NULL;

	g_option_context_set_summary(context,
	                             "Plays the videos of Mullion's pages. It finds Mullion "
	                             "by RPCZ_CHANNEL and WAYLAND_DISPLAY.");
	g_option_context_add_main_entries(context, entries, NULL);
	if (!g_option_context_parse(context, &argc, &argv, &error))
		g_printerr(APP_ID ": %s\n", error->message);
	else if (argc > 1)
		g_printerr(APP_ID ": Unknown argument %s\n", argv[1]);
	else if (options.timeout_ms < MIN_TIMEOUT_MS || options.timeout_ms > MAX_TIMEOUT_MS)
		g_printerr(APP_ID ": --timeout-ms must be from %d to %d\n", MIN_TIMEOUT_MS,
		           MAX_TIMEOUT_MS);
	else
		return true;
	return false;
}

/* waylandsink warns of each Weston that has no GPU. */
static void
log_unless_expected(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
	if (!g_str_has_suffix(message, "zwp_linux_dmabuf_v1"))
		g_log_default_handler(domain, level, message, data);
}

static gboolean
quit(gpointer loop)
{
	g_main_loop_quit(loop);
	return G_SOURCE_CONTINUE;
}

static gboolean
quit_at_end(int fd, GIOCondition condition, gpointer loop)
{
	char ignored[256];
	ssize_t count = read(fd, ignored, sizeof ignored);

	return count > 0 || (count < 0 && errno == EINTR) || quit(loop);
}

static gpointer
exit_in_time(gpointer unused)
{
	g_usleep(MAX_EXIT_MS * G_TIME_SPAN_MILLISECOND);
	_exit(EXIT_SUCCESS);
}

int
main(int argc, char **argv)
{
	g_autoptr(GMainLoop) loop = NULL;
	GThread *preloader;

	if (!parse_options(argc, argv))
		return EXIT_USAGE;
	if (prints_version) {
		g_print(APP_ID " " MULLION_VERSION "\n");
		return EXIT_SUCCESS;
	}
	signal(SIGPIPE, SIG_IGN);
	g_log_set_default_handler(log_unless_expected, NULL);
	origins_enforce();
	gst_init(NULL, NULL);
	elements_rank();
	if (lists_decoders)
		elements_print_decoders();
	if (lists_missing)
		elements_print_missing();
	if (lists_decoders || lists_missing)
		return EXIT_SUCCESS;
	if (!elements_check())
		return EXIT_FAILURE;

	loop = g_main_loop_new(NULL, FALSE);
	g_unix_signal_add(SIGINT, quit, loop);
	g_unix_signal_add(SIGTERM, quit, loop);
	if (exits_with_stdin)
		g_unix_fd_add(STDIN_FILENO, G_IO_IN | G_IO_HUP | G_IO_ERR, quit_at_end, loop);
	preloader = elements_preload();
	subscriber_start();
	g_main_loop_run(loop);
	g_thread_unref(g_thread_new("exit", exit_in_time, NULL));
	subscriber_stop();
	g_thread_join(preloader);
	return EXIT_SUCCESS;
}
