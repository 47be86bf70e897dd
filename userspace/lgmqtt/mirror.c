// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/mirror.h"

#include "base/message.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/discovery.h"
#include "lgmqtt/topics.h"
#include "port/profiles.h"
#include "protocol/commands.h"

struct live *live;

/* In the order of reading: input shows that a set is warm, and discovery needs the identity. */
static struct strings published_files(const char *profile_name)
{
	const struct lg_profile *profile = find_profile(profile_name);
	struct strings files = strings_split("profile link power fault", " ");
	const char *const *first = LIST("input", IDENTITY_FILES), *file;

	for (; *first; first++) {
		if (profile_reads(profile, *first))
			strings_add(&files, *first);
	}
	for (size_t i = 0; (file = profile_readable_file(profile, i)); i++) {
		if (!strings_have(&files, file))
			strings_add(&files, file);
	}
	for (enum lg_limit limit = LG_LIMIT_NONE + 1; limit < LG_LIMITS; limit++) {
		if (!profile_lacks_limit(profile, lg_limit_names[limit]))
			strings_add(&files, lg_limit_names[limit]);
	}
	return files;
}

static void on_came(struct observer *observer UNUSED, struct live_set *set)
{
	struct strings files __free(strings) = published_files(live_info(set)->profile);

	for_each_string(file, &files)
		live_want(set, file, 0);
}

static void on_identified(struct observer *observer UNUSED, struct live_set *set)
{
	discovery_update(set);
}

static void on_changed(struct observer *observer UNUSED, struct live_set *set, const char *file,
		       const char *value, const char *origin UNUSED)
{
	broker_retain(value_topic(live_info(set)->name, file), value ?: "");
	if (!strcmp(file, "volume_max"))
		discovery_refresh(set);
}

static void on_reviewed(struct observer *observer UNUSED)
{
	discovery_review(live);
	for (struct live_set *set = NULL; (set = live_next(live, set));)
		discovery_refresh(set);
}

static void on_trouble(struct observer *observer UNUSED, const char *warning)
{
	say_at(LOG_WARNING, "%s", warning);
}

char *mirror_start(void)
{
	static struct observer observer = { .came = on_came,
					    .identified = on_identified,
					    .changed = on_changed,
					    .reviewed = on_reviewed,
					    .troubled = on_trouble };

	live = live_new();
	live_observe(live, &observer);
	return live_start(live);
}

void publish_everything(void)
{
	for (struct live_set *set = NULL; (set = live_next(live, set));) {
		struct strings files __free(strings) = published_files(live_info(set)->profile);

		for_each_string(file, &files) {
			if (live_value(set, file, NULL))
				on_changed(NULL, set, file, live_value(set, file, NULL), NULL);
		}
	}
	discovery_repeat();
}

/* The profile is emptied last. If this is cut short, the next connection finds it and goes on. */
void clear_old_values(const char *name, const char *old_profile)
{
	const struct live_set *set = live_find(live, name);
	struct strings files __free(strings) = published_files(old_profile);

	for (size_t i = files.count; i--;) {
		if (!set || !live_value(set, files.items[i], NULL))
			broker_retain(value_topic(name, files.items[i]), "");
	}
}
