#include "isolation.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "failure.h"

static const struct rule {
	const char *family, *name, *value;
} rules[] = {
	{ "ipv4", "forwarding", "0" },
	{ "ipv4", "accept_redirects", "0" },
	/* A source may not pose as a host of another network, or learn its addresses. */
	{ "ipv4", "rp_filter", "1" },
	{ "ipv4", "arp_ignore", "1" },
	/* A source's router advertisements would give the box a default route. */
	{ "ipv6", "disable_ipv6", "1" },
};

struct isolation {
	char *paths[G_N_ELEMENTS(rules)];
	char *old_values[G_N_ELEMENTS(rules)];
};

static bool
write_setting(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool is_written = fd >= 0 && write(fd, value, strlen(value)) > 0;

	if (fd >= 0)
		close(fd);
	return is_written;
}

bool
isolation_check_permission(GError **error)
{
	if (access("/proc/sys/net/ipv4/conf/all/forwarding", W_OK) == 0)
		return true;
	set_failure(error,
	            "mullion-miracast-link has no permission to set up a network; run it as root.");
	return false;
}

struct isolation *
isolation_apply(const char *interface, GError **error)
{
	struct isolation *isolation = g_new0(struct isolation, 1);

	for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
		char *path = isolation->paths[i] = g_build_filename(
		        "/proc/sys/net", rules[i].family, "conf", interface, rules[i].name, NULL);

		if (!g_file_get_contents(path, &isolation->old_values[i], NULL, NULL) &&
		    g_str_equal(rules[i].family, "ipv6"))
			continue;
		if (!write_setting(path, rules[i].value)) {
			set_failure(error, "Cannot set %s: %s.", path, g_strerror(errno));
			isolation_restore(isolation);
			return NULL;
		}
	}
	return isolation;
}

void
isolation_restore(struct isolation *isolation)
{
	for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
		if (isolation->old_values[i])
			write_setting(isolation->paths[i], isolation->old_values[i]);
		g_free(isolation->old_values[i]);
		g_free(isolation->paths[i]);
	}
	g_free(isolation);
}
