#include "fence.h"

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
	/* It may not pass for a host of another network, nor learn the box's addresses there. */
	{ "ipv4", "rp_filter", "1" },
	{ "ipv4", "arp_ignore", "1" },
	/* Its router advertisements would give the box a default route. */
	{ "ipv6", "disable_ipv6", "1" },
};

struct fence {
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
fence_check_permission(GError **error)
{
	if (access("/proc/sys/net/ipv4/conf/all/forwarding", W_OK) == 0)
		return true;
	set_failure(error,
	            "mullion-miracast-link has no permission to set up a network; run it as root.");
	return false;
}

struct fence *
fence_raise(const char *interface, GError **error)
{
	struct fence *fence = g_new0(struct fence, 1);

	for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
		char *path = fence->paths[i] = g_build_filename(
		        "/proc/sys/net", rules[i].family, "conf", interface, rules[i].name, NULL);

		if (!g_file_get_contents(path, &fence->old_values[i], NULL, NULL) &&
		    g_str_equal(rules[i].family, "ipv6"))
			continue;
		if (!write_setting(path, rules[i].value)) {
			set_failure(error, "Cannot set %s: %s.", path, g_strerror(errno));
			fence_lower(fence);
			return NULL;
		}
	}
	return fence;
}

void
fence_lower(struct fence *fence)
{
	for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
		if (fence->old_values[i])
			write_setting(fence->paths[i], fence->old_values[i]);
		g_free(fence->old_values[i]);
		g_free(fence->paths[i]);
	}
	g_free(fence);
}
