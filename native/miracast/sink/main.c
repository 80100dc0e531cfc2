/* mullion-miracast: RTSP and media, with no privilege. The main process starts it and owns it. */
#include <gst/gst.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "sink.h"

#define HEARTBEAT_S 5
#define HUNG_AFTER_S 20

/* Chromium leaves descriptors open across exec. The sink is exposed, and must not hold them. */
static void
close_inherited_descriptors(void)
{
	g_autoptr(GDir) folder = g_dir_open("/proc/self/fd", 0, NULL);
	int highest = STDERR_FILENO;
	const char *name;

	while (folder && (name = g_dir_read_name(folder)))
		highest = MAX(highest, atoi(name));
	g_clear_pointer(&folder, g_dir_close);
	for (int fd = STDERR_FILENO + 1; fd <= highest; fd++)
		close(fd);
}

/* The sink needs no privileges, even where Mullion runs as root. */
static void
drop_privileges(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { 0 };

	prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
	syscall(SYS_capset, &header, none);
}

/* If a driver blocks the main loop, the alarm ends the sink and the main process restarts it. */
static gboolean
reset_watchdog(gpointer data)
{
	alarm(HUNG_AFTER_S);
	return G_SOURCE_CONTINUE;
}

int
main(int argc, char **argv)
{
	static struct settings settings;
	g_autoptr(GError) error = NULL;

	close_inherited_descriptors();
	drop_privileges();
	signal(SIGPIPE, SIG_IGN);
	if (!settings_read(&settings, argc, argv, &error) || !gst_init_check(NULL, NULL, &error)) {
		g_printerr("mullion-miracast: %s\n", error->message);
		return 2;
	}
	g_timeout_add_seconds(HEARTBEAT_S, reset_watchdog, NULL);
	return sink_run(&settings);
}
