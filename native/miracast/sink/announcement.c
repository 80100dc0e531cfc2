#include "announcement.h"

#include <avahi-client/publish.h>
#include <avahi-common/alternative.h>
#include <avahi-common/error.h>
#include <avahi-common/malloc.h>
#include <avahi-glib/glib-watch.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netinet/in.h>

#include "timer.h"

#define RECONNECT_MS 5000
#define MAX_RENAMES 100

struct announcement {
	char *name;
	char *container_id;
	GInetSocketAddress *address;
	AvahiGLibPoll *poll;
	AvahiClient *client;
	AvahiEntryGroup *group;
	struct timer reconnection;
};

/* Windows identifies a sink by this id, so it must be the same at each start. */
static char *
make_container_id(const char *name)
{
	g_autofree char *machine = NULL, *seed = NULL, *sum = NULL, *hex = NULL;

	g_file_get_contents("/etc/machine-id", &machine, NULL, NULL);
	seed = g_strjoin("\n", "mullion-miracast", name, g_get_host_name(), machine, NULL);
	sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, seed, -1);
	hex = g_ascii_strup(sum, -1);
	return g_strdup_printf("container_id={%.8s-%.4s-%.4s-%.4s-%.12s}", hex, hex + 8, hex + 12,
	                       hex + 16, hex + 20);
}

static AvahiIfIndex
find_interface(GInetAddress *wanted)
{
	AvahiIfIndex index = AVAHI_IF_UNSPEC;
	struct ifaddrs *all;

	if (getifaddrs(&all) != 0)
		return index;
	for (struct ifaddrs *one = all; one; one = one->ifa_next) {
		int family = one->ifa_addr ? one->ifa_addr->sa_family : AF_UNSPEC;
		g_autoptr(GSocketAddress) own = NULL;

		if (family != AF_INET && family != AF_INET6)
			continue;
		own = g_socket_address_new_from_native(one->ifa_addr, sizeof(struct sockaddr_in6));
		if (g_inet_address_equal(
		            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(own)), wanted))
			index = if_nametoindex(one->ifa_name);
	}
	freeifaddrs(all);
	return index;
}

static void
take_next_name(struct announcement *announcement)
{
	char *next = avahi_alternative_service_name(announcement->name);

	g_free(announcement->name);
	announcement->name = g_strdup(next);
	avahi_free(next);
}

static void
publish(struct announcement *announcement, AvahiEntryGroup *group)
{
	GInetAddress *address = g_inet_socket_address_get_address(announcement->address);
	AvahiProtocol protocol = g_inet_address_get_family(address) == G_SOCKET_FAMILY_IPV4
	                                 ? AVAHI_PROTO_INET
	                                 : AVAHI_PROTO_UNSPEC;

	avahi_entry_group_reset(group);
	for (int renames = 0; renames < MAX_RENAMES; renames++) {
		int result = avahi_entry_group_add_service(
		        group, find_interface(address), protocol, 0, announcement->name,
		        "_display._tcp", NULL, NULL,
		        g_inet_socket_address_get_port(announcement->address),
		        announcement->container_id, NULL);

		if (result != AVAHI_ERR_COLLISION)
			break;
		take_next_name(announcement);
	}
	avahi_entry_group_commit(group);
}

static void
handle_group_state(AvahiEntryGroup *group, AvahiEntryGroupState state, void *data)
{
	if (state != AVAHI_ENTRY_GROUP_COLLISION)
		return;
	take_next_name(data);
	publish(data, group);
}

static void connect_to_avahi(void *data);

static void
handle_client_state(AvahiClient *client, AvahiClientState state, void *data)
{
	struct announcement *announcement = data;

	if (state == AVAHI_CLIENT_FAILURE)
		timer_start(&announcement->reconnection, RECONNECT_MS, connect_to_avahi, data);
	if (state != AVAHI_CLIENT_S_RUNNING)
		return;
	if (!announcement->group)
		announcement->group = avahi_entry_group_new(client, handle_group_state, data);
	if (announcement->group)
		publish(announcement, announcement->group);
}

static void
connect_to_avahi(void *data)
{
	struct announcement *announcement = data;

	/* That frees the group too. */
	g_clear_pointer(&announcement->client, avahi_client_free);
	announcement->group = NULL;
	/* This waits for Avahi by itself, but not for D-Bus. */
	announcement->client =
	        avahi_client_new(avahi_glib_poll_get(announcement->poll), AVAHI_CLIENT_NO_FAIL,
	                         handle_client_state, data, NULL);
	if (!announcement->client)
		timer_start(&announcement->reconnection, RECONNECT_MS, connect_to_avahi, data);
}

struct announcement *
announcement_start(const char *name, GInetSocketAddress *address)
{
	struct announcement *announcement;

	if (g_inet_address_get_is_loopback(g_inet_socket_address_get_address(address)))
		return NULL;
	announcement = g_new0(struct announcement, 1);
	announcement->name = g_strdup(name);
	announcement->container_id = make_container_id(name);
	announcement->address = g_object_ref(address);
	announcement->poll = avahi_glib_poll_new(NULL, G_PRIORITY_DEFAULT);
	connect_to_avahi(announcement);
	return announcement;
}

void
announcement_stop(struct announcement *announcement)
{
	timer_stop(&announcement->reconnection);
	g_clear_pointer(&announcement->client, avahi_client_free);
	avahi_glib_poll_free(announcement->poll);
	g_object_unref(announcement->address);
	g_free(announcement->container_id);
	g_free(announcement->name);
	g_free(announcement);
}
