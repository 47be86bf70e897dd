// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/events.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/api/guard.h"
#include "lgdisplayd/api/polling.h"
#include "lgdisplayd/api/view.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/http/stream.h"
#include "sets/select.h"

/* One change brings others, and a set's status is sent once for them all. */
#define GATHER_MS 50
#define PING_MS 15000

/* A set whose status has to be sent. */
struct news {
	const struct kept_set *kept;
	long long due_ms;
};

static struct events {
	struct keeping *keeping;
	struct observer observer;
	struct list_head streams;
	ARRAY_OF(struct news) news;
	bool is_all_new;
	struct alarm flush, ping;
	long long flush_ms;
} events;

#define for_each_stream(call) list_for_each_entry(call, &events.streams, stream_place)

static const char *text_of_json(json_object *value)
{
	return json_object_to_json_string_ext(value, JSON_C_TO_STRING_NOSLASHESCAPE);
}

static bool sees(const struct call *call, const struct set *set)
{
	return !call->account.sets || selection_has(call->account.sets, set);
}

/* Takes over @data. An event with no @name is one that "lgctl watch --json" would print. */
static void send_about(const struct set *set, const char *name, json_object *data)
{
	struct chunk *chunk __free(chunk) =
		chunk_new(text_of("%s%s%sdata: %s\n\n", name ? "event: " : "", name ?: "",
				  name ? "\n" : "", text_of_json(data)));
	struct call *call;

	json_object_put(data);
	for_each_stream(call) {
		if (!set || sees(call, set))
			http_stream_send(call->request, chunk);
	}
}

static void flush_by(long long due_ms)
{
	if (events.flush.is_set && events.flush_ms <= due_ms)
		return;
	events.flush_ms = due_ms;
	alarm_set(&events.flush, MAX(due_ms - loop_now_ms(), 1));
}

static void add_news(const struct kept_set *kept, long long due_ms)
{
	if (list_empty(&events.streams))
		return;
	flush_by(due_ms);
	for_each_in(news, &events.news) {
		if (news->kept == kept) {
			news->due_ms = MIN(news->due_ms, due_ms);
			return;
		}
	}
	append(&events.news, { kept, due_ms });
}

/* A set that has had its time to warm up may be dark, with no change that would tell us. */
static json_object *take_view(const struct kept_set *kept)
{
	if (kept->warm_by_ms > loop_now_ms())
		add_news(kept, kept->warm_by_ms);
	return view_of_set(kept);
}

static struct chunk *make_state(const char *scope)
{
	struct sets known __free(sets) = keeping_known_sets(events.keeping);
	struct sets chosen __free(sets) = {};
	char *text;
	size_t size;
	FILE *out = must(open_memstream(&text, &size));

	keep_to_scope(&known, scope);
	choose_among(&known, NULL, &chosen);
	fputs("event: state\ndata: [", out);
	for_each_of(set, &chosen) {
		json_object *view __free(json) = take_view(keeping_find(events.keeping, set->name));

		fprintf(out, "%s%s", set == chosen.items ? "" : ",", text_of_json(view));
	}
	fputs("]\n\n", out);
	fclose(out);
	return chunk_new(must(text));
}

static bool have_same_scope(const struct call *a, const struct call *b)
{
	return !strcmp(a->account.sets ?: "", b->account.sets ?: "");
}

/* The first stream of each scope makes the state for all that share it. */
static void send_states(void)
{
	struct call *call, *other;

	for_each_stream(call) {
		struct chunk *state __free(chunk) = NULL;

		for_each_stream(other) {
			if (!have_same_scope(call, other))
				continue;
			if (!state && other != call)
				break;
			state = state ?: make_state(call->account.sets);
			http_stream_send(other->request, state);
		}
	}
}

static void flush(struct alarm *alarm UNUSED)
{
	typeof(events.news) taken = events.news;

	events.news = (typeof(events.news)){};
	if (events.is_all_new)
		send_states();
	for_each_in(news, &taken) {
		if (events.is_all_new || news->kept->is_forgotten)
			continue;
		if (news->due_ms > loop_now_ms() + GATHER_MS)
			add_news(news->kept, news->due_ms);
		else
			send_about(&news->kept->keeper.set, "status", take_view(news->kept));
	}
	events.is_all_new = false;
	free(taken.items);
}

static void on_set_news(const struct kept_set *kept)
{
	add_news(kept, loop_now_ms() + GATHER_MS);
}

static void send_change(struct live_set *set, const char *event, const char *file,
			const char *value)
{
	const struct kept_set *kept = keeping_find(events.keeping, live_info(set)->name);

	if (list_empty(&events.streams))
		return;
	if (kept)
		on_set_news(kept);
	if (!file || (value && strcmp(file, "profile") != 0))
		send_about(live_info(set), NULL,
			   event_as_json(live_info(set), wall_clock_seconds(), event, file, value));
}

static void on_came(struct observer *observer UNUSED, struct live_set *set)
{
	send_change(set, "added", NULL, NULL);
}

static void on_went(struct observer *observer UNUSED, struct live_set *set)
{
	send_change(set, "removed", NULL, NULL);
}

static void on_changed(struct observer *observer UNUSED, struct live_set *set, const char *file,
		       const char *value, const char *origin UNUSED)
{
	send_change(set, "changed", file, value);
}

/* Sets may have gone for good, or have moved into another account's group. */
static void on_reviewed(struct observer *observer UNUSED)
{
	events.is_all_new = true;
	flush_by(loop_now_ms() + GATHER_MS);
}

void events_check_accounts(void)
{
	struct call *call;

	for_each_stream(call) {
		if (!guard_still_admits(call))
			http_stream_end(call->request);
	}
}

static void ping(struct alarm *alarm)
{
	events_check_accounts();
	send_about(NULL, "ping", must(json_object_new_object()));
	if (!list_empty(&events.streams))
		alarm_set(alarm, PING_MS);
}

void serve_events(struct call *call)
{
	struct chunk *state __free(chunk) = NULL;

	if (!strcmp(call->request->method, "HEAD")) {
		http_answer(call->request, 200, "text/event-stream", NULL, 0);
		return;
	}
	/* nginx would otherwise hold the events back. */
	http_add_header(call->request, "X-Accel-Buffering", "no");
	http_stream_begin(call->request, "text/event-stream");
	list_add_tail(&call->stream_place, &events.streams);
	state = make_state(call->account.sets);
	http_stream_send(call->request, state);
	polling_set_watched(true);
	if (!events.ping.is_set)
		alarm_set(&events.ping, PING_MS);
}

void events_forget(struct call *call)
{
	if (list_empty(&call->stream_place))
		return;
	list_del_init(&call->stream_place);
	http_stream_free(call->request);
	polling_set_watched(!list_empty(&events.streams));
}

void events_start(struct keeping *keeping)
{
	events = (struct events){
		keeping,
		{ .came = on_came,
		  .went = on_went,
		  .changed = on_changed,
		  .reviewed = on_reviewed },
		.flush.ring = flush,
		.ping.ring = ping,
	};
	INIT_LIST_HEAD(&events.streams);
	keeping->on_set_news = on_set_news;
	live_observe(keeping->live, &events.observer);
}
