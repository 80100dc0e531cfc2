#include "advert.h"

#include <string.h>

#include "failure.h"

/* A primary sink that is available, its RTSP port 7236, and 50 Mbit/s. */
#define DEVICE_INFORMATION "000600111c440032"
#define TELEVISION "7-0050F204-1"
/* While it listens, the radio is off its network's channel: for so many ms in so many. */
#define EXTENDED_LISTEN_TIMING "150 500"
/* Probe responses of the device and of a group's owner, and that owner's beacons. */
#define FIRST_FRAME 1
#define LAST_FRAME 3

struct advert {
	struct supplicant *supplicant;
	/* The commands that put the settings back. */
	GPtrArray *restore_commands;
	bool is_shown;
};

static bool
set(struct advert *advert, const char *name, const char *value)
{
	g_autofree char *old = supplicant_request(advert->supplicant, "GET %s", name);

	if (old)
		g_ptr_array_add(advert->restore_commands, g_strdup_printf("SET %s %s", name, old));
	return supplicant_command(advert->supplicant, "SET %s %s", name, value);
}

/* MS-MICE's WPS vendor extension, which sends Windows to this host's name on the LAN. */
static void
advertise_lan(struct advert *advert)
{
	const char *host = g_get_host_name();
	guint length = MIN(strcspn(host, "."), 63), attributes_length = 12 + length;
	g_autoptr(GString) element = g_string_new(NULL);

	g_string_printf(element, "dd%02x0050f2041049%04x00013720010001052002%04x",
	                8 + attributes_length, attributes_length, length);
	for (guint i = 0; i < length; i++)
		g_string_append_printf(element, "%02x", (guint8)host[i]);
	for (int frame = FIRST_FRAME; frame <= LAST_FRAME; frame++) {
		char *removal = g_strdup_printf("VENDOR_ELEM_REMOVE %d %s", frame, element->str);

		/* A link that was killed has left its vendor element behind. */
		supplicant_command(advert->supplicant, "%s", removal);
		supplicant_command(advert->supplicant, "VENDOR_ELEM_ADD %d %s", frame,
		                   element->str);
		g_ptr_array_add(advert->restore_commands, removal);
	}
}

/*
 * A phone that remembers a group first invites to that one. Only with this setting does it learn at
 * once that the group is unknown, and pairs anew. With a group stored, it would get in with no PIN.
 */
static void
reject_persistent_groups(struct advert *advert)
{
	g_autofree char *networks = supplicant_request(advert->supplicant, "LIST_NETWORKS");

	set(advert, "persistent_reconnect",
	    networks && !strstr(networks, "[P2P-PERSISTENT]") ? "1" : "0");
}

struct advert *
advert_new(struct supplicant *supplicant, const struct options *options, GError **error)
{
	struct advert *advert = g_new0(struct advert, 1);

	advert->supplicant = supplicant;
	advert->restore_commands = g_ptr_array_new_with_free_func(g_free);
	g_ptr_array_add(advert->restore_commands, g_strdup("WFD_SUBELEM_SET 0 "));
	if (!set(advert, "wifi_display", "1") ||
	    !supplicant_command(supplicant, "WFD_SUBELEM_SET 0 " DEVICE_INFORMATION)) {
		set_failure(error, "wpa_supplicant was built without CONFIG_WIFI_DISPLAY.");
		advert_free(advert);
		return NULL;
	}
	set(advert, "device_name", options->name);
	set(advert, "device_type", TELEVISION);
	/* Android takes the button whenever it is offered. */
	set(advert, "config_methods",
	    options->method == METHOD_BUTTON ? "virtual_push_button" : "display");
	reject_persistent_groups(advert);
	if (options->has_lan)
		advertise_lan(advert);
	return advert;
}

bool
advert_show(struct advert *advert, GError **error)
{
	struct supplicant *supplicant = advert->supplicant;
	g_autofree char *flags = supplicant_request(supplicant, "DRIVER_FLAGS");
	bool has_network = supplicant_has_network(supplicant);

	advert_hide(advert);
	if (has_network && flags && !strstr(flags, "P2P_CONCURRENT")) {
		set_failure(error,
		            "The radio cannot do Wi-Fi Direct while it is on a Wi-Fi network.");
		return false;
	}
	advert->is_shown = supplicant_command(
	        supplicant, has_network ? "P2P_EXT_LISTEN " EXTENDED_LISTEN_TIMING : "P2P_LISTEN");
	if (!advert->is_shown)
		set_failure(error,
		            "wpa_supplicant cannot listen for sources; is the radio switched off?");
	return advert->is_shown;
}

void
advert_hide(struct advert *advert)
{
	if (!advert->is_shown)
		return;
	advert->is_shown = false;
	supplicant_command(advert->supplicant, "P2P_EXT_LISTEN");
	supplicant_command(advert->supplicant, "P2P_STOP_FIND");
}

void
advert_free(struct advert *advert)
{
	advert_hide(advert);
	for (guint i = 0; i < advert->restore_commands->len; i++)
		supplicant_command(advert->supplicant, "%s",
		                   (char *)advert->restore_commands->pdata[i]);
	g_ptr_array_unref(advert->restore_commands);
	g_free(advert);
}
