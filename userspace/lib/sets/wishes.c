// SPDX-License-Identifier: GPL-2.0-only
#include "sets/wishes.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/loop.h"
#include "base/message.h"

#define ANSWER_WITHIN_S 10

static json_object *read_wishes(void)
{
	int fd = open(WISHES_FILE, O_RDONLY | O_CLOEXEC);
	struct flock lock = { .l_type = F_RDLCK };
	json_object *wishes = NULL;

	if (fd < 0)
		return NULL;
	if (!fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK)
		wishes = json_object_from_fd(fd);
	close(fd);
	return wishes;
}

static json_object *ask_server(void)
{
	json_object *request __free(json) = must(json_object_new_object());
	struct server_answer answer __free(server_answer) = {};

	json_add_text(request, "command", "schedule");
	answer = server_ask(request, ANSWER_WITHIN_S);
	return server_answer_json(&answer);
}

/* The second reading is for a file that was replaced, and so unlocked, just as it was opened. */
json_object *ask_wishes(void)
{
	return read_wishes() ?: read_wishes() ?: ask_server();
}

static bool is_starting(json_object *wish)
{
	return json_number(wish, "starting") || loop_now_ms() < json_number(wish, "warm_by_ms");
}

static json_object *wish_for(json_object *wishes, const struct set *set)
{
	for_each_element(wish, wishes) {
		if (!strcmp(json_text(wish, "name") ?: "", set->name))
			return wish;
	}
	return NULL;
}

static const char *wanted_value(json_object *wish, const char *file)
{
	return json_text(json_object_object_get(wish, "wanted"), file);
}

const char *wanted_power(json_object *wishes, const struct set *set)
{
	return wanted_value(wish_for(wishes, set), "power");
}

/* False too if the set does not tell. */
static bool reads_other_than(const struct set *set, const char *file, const char *const usual[])
{
	struct result result __free(result) = read_file(set, file);

	return result.value && !is_one_of(result.value, usual);
}

/* A scene may blank the screen on purpose. */
static bool is_dark(json_object *wish, const struct set *set)
{
	if (reads_other_than(set, "power", LIST("on", "unknown")))
		return true;
	if (!values_are_same(set, "screen_mute", wanted_value(wish, "screen_mute") ?: "off", "off"))
		return false;
	return reads_other_than(set, "screen_mute", LIST("off")) ||
	       reads_other_than(set, "screen_state", LIST("on"));
}

struct strings faults_by_wish(const char *fault, const char *power)
{
	struct strings words __free(strings) = strings_split(fault ?: "", " ");
	struct strings faults = {};

	for_each_string(word, &words) {
		if (is_fault(word) &&
		    (strcmp(power ?: "", "off") != 0 || strcmp(word, "no_reply") != 0))
			strings_add(&faults, word);
	}
	return faults;
}

void judge_by_wishes(json_object *wishes, const struct set *set, struct result *row)
{
	json_object *wish = wish_for(wishes, set);
	const char *power = wanted_value(wish, "power");
	struct strings after __free(strings) = faults_by_wish(row[FAULT].value, power);

	if (!power || !row[FAULT].value || strings_have(&after, MISSING))
		return;
	if (!strcmp(power, "on") && !is_starting(wish) && !strings_have(&after, "no_reply") &&
	    is_dark(wish, set))
		strings_add(&after, "dark");
	if (!after.count && !is_fault(row[FAULT].value))
		return;
	free(row[FAULT].value);
	row[FAULT].value = after.count ? strings_join(&after, " ") : copy_of("none");
}
