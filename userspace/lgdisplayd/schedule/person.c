// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/person.h"

#include "base/message.h"
#include "base/text.h"

struct choice {
	struct keeping *keeping;
	struct kept_set *kept;
	live_done *done;
	void *context;
};

static void note_results(const struct set *set, const struct strings *files,
			 const struct result *results, void *context)
{
	struct choice *choice __free(memory) = context;

	choice->kept->peoples_writes--;
	for (size_t i = 0; i < files->count; i++) {
		if (results[i].value)
			keeping_note_choice(choice->keeping, set->name, files->items[i],
					    results[i].value);
	}
	choice->done(set, files, results, choice->context);
}

/* The check says best why a missing set cannot be written. */
static void refuse(const struct set *set, const struct scene *scene, bool is_busy, live_done *done,
		   void *context)
{
	struct result *results __free(memory) =
		must(calloc(scene->files.count + 1, sizeof(*results)));
	struct set missing = *set;

	missing.is_missing = true;
	if (is_busy)
		results[0] = failure_with(
			REASON_QUEUE_FULL,
			copy_of("not sent; " QUOTED(MOST_PEOPLES_WRITES) " commands are waiting"));
	else
		scene_check(scene, &missing, results);
	done(set, &scene->files, results, context);
	for (size_t i = 0; i <= scene->files.count; i++)
		result_free(&results[i]);
}

void apply_for_person(struct keeping *keeping, const struct set *set, const struct scene *scene,
		      const char *origin, live_done *done, void *context)
{
	struct live_set *live = live_find(keeping->live, set->name);
	struct kept_set *kept = live ? keeping_find(keeping, set->name) : NULL;
	struct choice *choice;

	if (!kept || kept->peoples_writes == MOST_PEOPLES_WRITES) {
		refuse(set, scene, kept, done, context);
		return;
	}
	choice = must(malloc(sizeof(*choice)));
	*choice = (struct choice){ keeping, kept, done, context };
	kept->peoples_writes++;
	live_apply(live, scene, origin, note_results, choice);
}
