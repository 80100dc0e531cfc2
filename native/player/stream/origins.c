#include "origins.h"

#include <gio/gio.h>
#include <stdbool.h>
#include <string.h>

#include "downloads.h"
#include "options.h"

static GMutex lock;
/* Of "scheme://host:port", once for each video. */
static GList *allowed;

static char *
get_origin(const char *uri)
{
	g_autofree char *scheme = NULL, *host = NULL;
	int port;

	if (!g_uri_split_network(uri, G_URI_FLAGS_PARSE_RELAXED | G_URI_FLAGS_ENCODED, &scheme,
	                         &host, &port, NULL))
		return NULL;
	return g_strdup_printf("%s://%s:%d", scheme, host, port);
}

static GList *
find(const char *uri)
{
	g_autofree char *origin = get_origin(uri);

	return origin ? g_list_find_custom(allowed, origin, (GCompareFunc)strcmp) : NULL;
}

void
origins_allow(const char *uri)
{
	char *origin = get_origin(uri);

	g_mutex_lock(&lock);
	if (origin)
		allowed = g_list_prepend(allowed, origin);
	g_mutex_unlock(&lock);
}

void
origins_forbid(const char *uri)
{
	GList *link;

	g_mutex_lock(&lock);
	if ((link = find(uri))) {
		g_free(link->data);
		allowed = g_list_delete_link(allowed, link);
	}
	g_mutex_unlock(&lock);
}

static char **
look_up(GProxyResolver *resolver, const char *uri, GCancellable *cancellable, GError **error)
{
	bool is_allowed;

	g_mutex_lock(&lock);
	is_allowed = g_str_has_prefix(uri, "rtsp") || find(uri);
	g_mutex_unlock(&lock);
	if (is_allowed)
		return g_strsplit("direct://", ",", 1);
	g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
	                    "Only the relay may be asked.");
	return NULL;
}

static void
look_up_async(GProxyResolver *resolver, const char *uri, GCancellable *cancellable,
              GAsyncReadyCallback callback, gpointer data)
{
	g_autoptr(GTask) task = g_task_new(resolver, cancellable, callback, data);
	GError *error = NULL;
	char **proxies = look_up(resolver, uri, cancellable, &error);

	downloads_note_thread();
	if (proxies)
		g_task_return_pointer(task, proxies, (GDestroyNotify)g_strfreev);
	else
		g_task_return_error(task, error);
}

static char **
finish_look_up(GProxyResolver *resolver, GAsyncResult *result, GError **error)
{
	return g_task_propagate_pointer(G_TASK(result), error);
}

static gboolean
is_supported(GProxyResolver *resolver)
{
	return TRUE;
}

static void
init_interface(gpointer data, gpointer unused)
{
	GProxyResolverInterface *interface = data;

	interface->is_supported = is_supported;
	interface->lookup = look_up;
	interface->lookup_async = look_up_async;
	interface->lookup_finish = finish_look_up;
}

void
origins_enforce(void)
{
	static const GInterfaceInfo interface = { .interface_init = init_interface };
	GType type =
	        g_type_register_static_simple(G_TYPE_OBJECT, "MullionOrigins", sizeof(GObjectClass),
	                                      NULL, sizeof(GObject), NULL, 0);

	g_type_add_interface_static(type, G_TYPE_PROXY_RESOLVER, &interface);
	g_io_extension_point_register(G_PROXY_RESOLVER_EXTENSION_POINT_NAME);
	g_io_extension_point_implement(G_PROXY_RESOLVER_EXTENSION_POINT_NAME, type, APP_ID,
	                               G_MAXINT);
	g_setenv("GIO_USE_PROXY_RESOLVER", APP_ID, TRUE);
	/* souphttpsrc reads this itself. */
	g_unsetenv("http_proxy");
	/* GIO keeps its default only while something holds it. */
	g_object_ref(g_proxy_resolver_get_default());
}
