#include "feedback.h"

#include <string.h>
#include <time.h>

#include "shell.h"

/* The event of wp_presentation_feedback. */
#define PRESENTED 1

struct feedback {
	struct wl_resource *resource;
	struct wl_listener destroyed;
	struct wl_list link;
};

struct search {
	uintptr_t link;
	uintptr_t nearest;
	struct wl_resource *resource;
};

static enum wl_iterator_result
consider(struct wl_resource *resource, void *data)
{
	struct search *search = data;
	uintptr_t start = (uintptr_t)wl_resource_get_user_data(resource);

	if (start > search->nearest && start <= search->link &&
	    strcmp(wl_resource_get_class(resource), "wp_presentation_feedback") == 0) {
		search->nearest = start;
		search->resource = resource;
	}
	return WL_ITERATOR_CONTINUE;
}

/*
 * The link is in a private struct whose layout differs between Westons. That struct is its
 * resource's user data, and so the one that starts nearest below the link.
 */
static struct wl_resource *
find_resource(struct weston_surface *surface, const struct wl_list *link)
{
	struct search search = { .link = (uintptr_t)link };

	wl_client_for_each_resource(wl_resource_get_client(surface->resource), consider, &search);
	return search.resource;
}

static void
handle_destroyed(struct wl_listener *listener, void *data)
{
	struct feedback *feedback = wl_container_of(listener, feedback, destroyed);

	wl_list_remove(&feedback->destroyed.link);
	wl_list_remove(&feedback->link);
	free(feedback);
}

static void
take_from(struct weston_surface *surface, struct wl_list *asked, struct wl_list *taken)
{
	while (!wl_list_empty(asked)) {
		struct wl_list *link = asked->next;
		struct feedback *feedback = allocate(sizeof *feedback);

		feedback->resource = find_resource(surface, link);
		feedback->destroyed.notify = handle_destroyed;
		wl_resource_add_destroy_listener(feedback->resource, &feedback->destroyed);
		wl_list_insert(taken->prev, &feedback->link);
		/* Weston will take it off its list once more. */
		wl_list_remove(link);
		wl_list_init(link);
	}
}

void
feedback_take(struct weston_surface *surface, struct wl_list *taken)
{
	take_from(surface, &surface->feedback_list, taken);
	take_from(surface, &surface->pending.feedback_list, taken);
}

void
feedback_present(struct weston_compositor *compositor, struct wl_list *taken, double refresh_ms)
{
	struct feedback *feedback, *next;
	struct timespec now;

	clock_gettime(compositor->presentation_clock, &now);
	wl_list_for_each_safe (feedback, next, taken, link) {
		wl_resource_post_event(feedback->resource, PRESENTED,
		                       (uint32_t)((uint64_t)now.tv_sec >> 32), (uint32_t)now.tv_sec,
		                       (uint32_t)now.tv_nsec, (uint32_t)(refresh_ms * 1e6), 0, 0,
		                       0);
		wl_resource_destroy(feedback->resource);
	}
}
