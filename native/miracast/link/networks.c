#include "networks.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <stdio.h>

#define ADDRESS(a, b, c, d) ((guint32)(a) << 24 | (b) << 16 | (c) << 8 | (d))
/* A VPN's routes to half of the world are defaults in all but name. */
#define WIDEST_MASK ADDRESS(255, 0, 0, 0)

static const guint32 candidates[] = {
	ADDRESS(192, 168, 173, 0),
	ADDRESS(192, 168, 174, 0),
	ADDRESS(172, 29, 173, 0),
	ADDRESS(10, 173, 173, 0),
};

static bool
is_private(guint32 address)
{
	return address >> 24 == 10 || address >> 20 == ADDRESS(172, 16, 0, 0) >> 20 ||
	       address >> 16 == ADDRESS(192, 168, 0, 0) >> 16;
}

static guint32
number_of(const struct sockaddr *address)
{
	return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr);
}

static bool
is_on_an_interface(guint32 address)
{
	struct ifaddrs *all;
	bool is_on = false;

	if (getifaddrs(&all) != 0)
		return true;
	for (struct ifaddrs *one = all; one; one = one->ifa_next) {
		if (one->ifa_addr && one->ifa_netmask && one->ifa_addr->sa_family == AF_INET)
			is_on |= !((number_of(one->ifa_addr) ^ address) &
			           number_of(one->ifa_netmask));
	}
	freeifaddrs(all);
	return is_on;
}

static bool
has_route(guint32 address)
{
	FILE *table = fopen("/proc/net/route", "re");
	bool has_one = false;
	char line[256];

	while (table && fgets(line, sizeof line, table)) {
		guint32 network, mask;

		if (sscanf(line, "%*s %x %*x %*x %*d %*d %*d %x", &network, &mask) == 2)
			has_one |= ntohl(mask) >= WIDEST_MASK && (htonl(address) & mask) == network;
	}
	g_clear_pointer(&table, fclose);
	return has_one;
}

bool
networks_is_free(guint32 address)
{
	return is_private(address) && !is_on_an_interface(address) && !has_route(address);
}

guint32
networks_choose(void)
{
	for (size_t i = 0; i < G_N_ELEMENTS(candidates); i++) {
		if (networks_is_free(candidates[i] + 1) && networks_is_free(candidates[i] + 2))
			return candidates[i];
	}
	return 0;
}

guint32
networks_parse(const char *text)
{
	struct in_addr address;

	return inet_pton(AF_INET, text, &address) == 1 ? ntohl(address.s_addr) : 0;
}

char *
networks_print(guint32 address)
{
	char text[INET_ADDRSTRLEN];

	return g_strdup(inet_ntop(AF_INET, &(struct in_addr){ htonl(address) }, text, sizeof text));
}
