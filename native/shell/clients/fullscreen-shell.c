#include "clients/fullscreen-shell.h"

#include "clients/toplevel.h"
#include "fullscreen-shell-unstable-v1-server.h"
#include "output/screen.h"

/*
 * A presenter lasts as long as its client, since a surface stays presented when the client releases
 * the global.
 */
struct presenter {
	struct shell *shell;
	struct wl_listener client_destroyed;

	/* These two are valid while a surface is presented. */
	struct toplevel *toplevel;
	struct wl_listener surface_destroyed;
};

/* A present_surface_for_mode request is answered at the surface's next commit. */
struct mode_request {
	struct presenter *presenter;
	struct wl_resource *feedback;
	struct wl_listener committed;
	struct wl_listener surface_destroyed;
};

static void
withdraw(struct presenter *presenter)
{
	if (!presenter->toplevel)
		return;
	wl_list_remove(&presenter->surface_destroyed.link);
	toplevel_destroy(presenter->toplevel);
	presenter->toplevel = NULL;
}

static void
handle_surface_destroyed(struct wl_listener *listener, void *data)
{
	withdraw(wl_container_of(listener, (struct presenter *)NULL, surface_destroyed));
}

static void
present(struct presenter *presenter, struct weston_surface *surface)
{
	if ((presenter->toplevel && presenter->toplevel->surface == surface) ||
	    (surface && weston_surface_is_desktop_surface(surface)))
		return;
	withdraw(presenter);
	if (!surface)
		return;
	presenter->toplevel = toplevel_create(presenter->shell, surface, NULL);
	listen_to(&surface->destroy_signal, &presenter->surface_destroyed,
	          handle_surface_destroyed);
	toplevel_update(presenter->toplevel);
}

/* A nested Weston presents a surface that it has also made an xdg toplevel. That role stays. */
static bool
take_role(struct weston_surface *surface, struct wl_resource *resource)
{
	return weston_surface_is_desktop_surface(surface) ||
	       weston_surface_set_role(surface, "zwp_fullscreen_shell_v1", resource,
	                               ZWP_FULLSCREEN_SHELL_V1_ERROR_INVALID_METHOD) == 0;
}

/* The method is only a hint: the shell scales every surface to fit its window. */
static void
handle_present_surface(struct wl_client *client, struct wl_resource *resource,
                       struct wl_resource *surface_resource, uint32_t method,
                       struct wl_resource *output)
{
	struct weston_surface *surface =
	        surface_resource ? wl_resource_get_user_data(surface_resource) : NULL;

	if (!surface || take_role(surface, resource))
		present(wl_resource_get_user_data(resource), surface);
}

static void
destroy_mode_request(struct wl_resource *feedback)
{
	struct mode_request *request = wl_resource_get_user_data(feedback);

	wl_list_remove(&request->committed.link);
	wl_list_remove(&request->surface_destroyed.link);
	free(request);
}

/* A client cannot change the screen's mode, so only a request for the current mode succeeds. */
static void
handle_committed_for_mode(struct wl_listener *listener, void *data)
{
	struct mode_request *request = wl_container_of(listener, request, committed);
	struct weston_size screen = request->presenter->shell->screen->size;
	struct weston_surface *surface = data;

	if (surface->width == screen.width && surface->height == screen.height) {
		present(request->presenter, surface);
		zwp_fullscreen_shell_mode_feedback_v1_send_mode_successful(request->feedback);
	} else {
		zwp_fullscreen_shell_mode_feedback_v1_send_mode_failed(request->feedback);
	}
	wl_resource_destroy(request->feedback);
}

static void
handle_destroyed_before_mode(struct wl_listener *listener, void *data)
{
	struct mode_request *request = wl_container_of(listener, request, surface_destroyed);

	zwp_fullscreen_shell_mode_feedback_v1_send_present_cancelled(request->feedback);
	wl_resource_destroy(request->feedback);
}

static void
handle_present_surface_for_mode(struct wl_client *client, struct wl_resource *resource,
                                struct wl_resource *surface_resource, struct wl_resource *output,
                                int32_t framerate, uint32_t id)
{
	struct weston_surface *surface = wl_resource_get_user_data(surface_resource);
	struct wl_resource *feedback;
	struct mode_request *request;

	if (!take_role(surface, resource))
		return;
	if (!(feedback = wl_resource_create(
	              client, &zwp_fullscreen_shell_mode_feedback_v1_interface, 1, id))) {
		wl_client_post_no_memory(client);
		return;
	}
	request = allocate(sizeof *request);
	request->presenter = wl_resource_get_user_data(resource);
	request->feedback = feedback;
	wl_resource_set_implementation(feedback, NULL, request, destroy_mode_request);
	listen_to(&surface->commit_signal, &request->committed, handle_committed_for_mode);
	listen_to(&surface->destroy_signal, &request->surface_destroyed,
	          handle_destroyed_before_mode);
}

static const struct zwp_fullscreen_shell_v1_interface implementation = {
	.release = destroy_resource,
	.present_surface = handle_present_surface,
	.present_surface_for_mode = handle_present_surface_for_mode,
};

static void
handle_client_destroyed(struct wl_listener *listener, void *data)
{
	struct presenter *presenter = wl_container_of(listener, presenter, client_destroyed);

	/* This listener is called before the program's own. */
	if (presenter->toplevel)
		presenter->toplevel->program->is_disconnected = true;
	withdraw(presenter);
	wl_list_remove(&presenter->client_destroyed.link);
	free(presenter);
}

static struct presenter *
presenter_for_client(struct shell *shell, struct wl_client *client)
{
	struct wl_listener *listener =
	        wl_client_get_destroy_listener(client, handle_client_destroyed);
	struct presenter *presenter;

	if (listener)
		return wl_container_of(listener, presenter, client_destroyed);
	presenter = allocate(sizeof *presenter);
	presenter->shell = shell;
	presenter->client_destroyed.notify = handle_client_destroyed;
	wl_client_add_destroy_listener(client, &presenter->client_destroyed);
	return presenter;
}

static void
handle_bind(struct wl_client *client, void *shell, uint32_t version, uint32_t id)
{
	struct wl_resource *resource =
	        wl_resource_create(client, &zwp_fullscreen_shell_v1_interface, 1, id);

	if (resource)
		wl_resource_set_implementation(resource, &implementation,
		                               presenter_for_client(shell, client), NULL);
	else
		wl_client_post_no_memory(client);
}

struct wl_global *
fullscreen_shell_create(struct shell *shell)
{
	return shell_add_global(shell, &zwp_fullscreen_shell_v1_interface, 1, shell, handle_bind);
}
