#include "tools.h"

#include <signal.h>
#include <sys/prctl.h>

#include "failure.h"

static const char *const needed_tools[] = { "ip", "udhcpd", "udhcpc" };

static GStrv
make_command(const char *const *words)
{
	g_autoptr(GStrvBuilder) command = g_strv_builder_new();
	g_autofree char *own = g_find_program_in_path(words[0]);

	if (!own)
		g_strv_builder_add(command, "busybox");
	for (; *words; words++)
		g_strv_builder_add(command, *words);
	return g_strv_builder_end(command);
}

bool
tools_check(GError **error)
{
	g_autofree char *list = NULL;
	g_auto(GStrv) applets = NULL;

	g_spawn_command_line_sync("busybox --list", &list, NULL, NULL, NULL);
	applets = g_strsplit(list ? list : "", "\n", -1);
	for (size_t i = 0; i < G_N_ELEMENTS(needed_tools); i++) {
		g_autofree char *own = g_find_program_in_path(needed_tools[i]);

		if (!own && !g_strv_contains((const char *const *)applets, needed_tools[i])) {
			set_failure(error,
			            "mullion-miracast-link needs %s, which busybox can provide.",
			            needed_tools[i]);
			return false;
		}
	}
	return true;
}

bool
tools_run(const char *const *words, GError **error)
{
	g_auto(GStrv) command = make_command(words);
	g_autofree char *error_output = NULL;
	int status;

	if (!g_spawn_sync(NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, &error_output,
	                  &status, error))
		return false;
	if (status != 0)
		set_failure(error, "%s failed: %.200s.", words[0], g_strchomp(error_output));
	return status == 0;
}

static void
die_with_parent(gpointer data)
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
}

GPid
tools_start(const char *const *words, int *output, GError **error)
{
	g_auto(GStrv) command = make_command(words);
	GSpawnFlags flags =
	        G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL;
	GPid pid = 0;

	g_spawn_async_with_pipes(NULL, command, NULL, flags, die_with_parent, NULL, &pid, NULL,
	                         output, NULL, error);
	return pid;
}
