#include "group.h"

#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "failure.h"
#include "isolation.h"
#include "lines.h"
#include "networks.h"
#include "timer.h"
#include "tools.h"

#define SCRIPT_MARK "MULLION_LINK_IS_SCRIPT"

/* One lease, with no router and no DNS, so that the source keeps its own way to the internet. */
#define SERVER_CONFIGURATION                                                                       \
	"interface %s\nstart %s\nend %s\nmax_leases 1\nauto_time 0\nlease_file /dev/null\n"        \
	"pidfile /dev/null\noption subnet 255.255.255.0\noption lease 86400\n"

struct group {
	char *interface, *own, *source, *configuration_file;
	const struct group_handlers *handlers;
	void *user_data;
	struct isolation *isolation;
	GPid dhcp;
	int dhcp_output;
	struct lines *leases;
	struct timer announcing;
};

static bool
change_address(const struct group *group, const char *how, GError **error)
{
	return tools_run((const char *[]){ "ip", "addr", how, group->own, "peer", group->source,
	                                   "dev", group->interface, NULL },
	                 error);
}

static bool
add_address(struct group *group, guint32 own, guint32 source, GError **error)
{
	group->own = networks_print(own);
	group->source = networks_print(source);
	return change_address(group, "add", error);
}

static void
announce_address(void *data)
{
	struct group *group = data;

	group->handlers->has_address(group->user_data, group->source);
}

static void
handle_lease(void *user_data, char **words)
{
	struct group *group = user_data;
	guint32 own = networks_parse(words[1]), source = networks_parse(words[2]);
	g_autoptr(GError) error = NULL;

	if (!g_str_equal(words[0], "lease") || group->own)
		return;
	if (own == source || !networks_is_free(own) || !networks_is_free(source))
		set_failure(&error,
		            "The source's DHCP server gave an address that is not private, or "
		            "that lies in one of the box's own networks.");
	else
		add_address(group, own, source, &error);
	if (error)
		group->handlers->failed(group->user_data, error->message);
	else
		announce_address(group);
}

static void
handle_dhcp_ended(void *user_data)
{
	struct group *group = user_data;

	group->handlers->failed(group->user_data, "The DHCP program, udhcpd or udhcpc, has ended.");
}

static bool
start_dhcp(struct group *group, const char *const *command, GError **error)
{
	static const struct lines_handlers handlers = { handle_lease, handle_dhcp_ended };

	g_setenv(SCRIPT_MARK, "1", TRUE);
	group->dhcp = tools_start(command, &group->dhcp_output, error);
	if (group->dhcp)
		group->leases = lines_open(group->dhcp_output, -1, &handlers, group);
	return group->dhcp != 0;
}

static bool
ask_for_address(struct group *group, GError **error)
{
	/* This still leads to the program if an upgrade has replaced its file. */
	g_autofree char *script = g_strdup_printf("/proc/%d/exe", getpid());

	return start_dhcp(group,
	                  (const char *[]){ "udhcpc", "-f", "-i", group->interface, "-s", script,
	                                    "-T", "1", "-t", "0", NULL },
	                  error);
}

/* The source's address is known beforehand, and the sink tries it until it answers. */
static bool
serve_address(struct group *group, const struct config *config, GError **error)
{
	guint32 network = networks_choose();
	g_autofree char *configuration = NULL;

	if (!network) {
		set_failure(error,
		            "The box's own networks leave no private addresses for the source.");
		return false;
	}
	if (!add_address(group, network + 1, network + 2, error))
		return false;
	group->configuration_file = g_build_filename(config->run_dir, "udhcpd.conf", NULL);
	configuration = g_strdup_printf(SERVER_CONFIGURATION, group->interface, group->source,
	                                group->source);
	timer_start(&group->announcing, 0, announce_address, group);
	/* Without -a, udhcpd would wait 2 s to learn whether the address is taken. */
	return g_file_set_contents(group->configuration_file, configuration, -1, error) &&
	       start_dhcp(group,
	                  (const char *[]){ "udhcpd", "-f", "-a", "100", group->configuration_file,
	                                    NULL },
	                  error);
}

struct group *
group_start(const struct config *config, const char *interface, bool is_owner,
            const struct group_handlers *handlers, void *user_data, GError **error)
{
	struct group *group = g_new0(struct group, 1);

	group->interface = g_strdup(interface);
	group->handlers = handlers;
	group->user_data = user_data;
	group->isolation = isolation_apply(interface, error);
	if (group->isolation &&
	    (is_owner ? serve_address(group, config, error) : ask_for_address(group, error)))
		return group;
	group_free(group);
	return NULL;
}

void
group_free(struct group *group)
{
	timer_stop(&group->announcing);
	if (group->dhcp) {
		lines_close(group->leases);
		close(group->dhcp_output);
		kill(group->dhcp, SIGKILL);
		waitpid(group->dhcp, NULL, 0);
	}
	/* Some drivers run the group on an interface that stays. */
	if (group->own)
		change_address(group, "del", NULL);
	g_clear_pointer(&group->isolation, isolation_restore);
	if (group->configuration_file)
		unlink(group->configuration_file);
	g_free(group->configuration_file);
	g_free(group->interface);
	g_free(group->own);
	g_free(group->source);
	g_free(group);
}

/* Of all that the source's server offers, only the two addresses are taken. */
bool
group_serve_as_script(int argc, char **argv)
{
	const char *own = g_getenv("ip"), *server = g_getenv("serverid");

	if (!g_getenv(SCRIPT_MARK))
		return false;
	if (argc == 2 && g_str_equal(argv[1], "bound") && own && server && networks_parse(own) &&
	    networks_parse(server))
		printf("lease %s %s\n", own, server);
	return true;
}
