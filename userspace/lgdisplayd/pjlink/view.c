// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/view.h"

#include <string.h>

#include "sets/status.h"

struct served *leading_set(const struct service *service)
{
	struct served *leader = NULL;

	for_each_in(item, &service->sets) {
		if (is_on_or_warming(served_phase(*item)))
			return *item;
		if (!leader && !(*item)->set->is_missing)
			leader = *item;
	}
	return leader ?: service->sets.count ? service->sets.items[0] : NULL;
}

static const char *value_of_leader(const struct projector *projector, const char *file)
{
	return projector->context ? served_value(projector->context, file) : NULL;
}

static const char *name_of(const struct service *service)
{
	const struct set *only = service->sets.count == 1 ? service->sets.items[0]->set : NULL;

	if (only && only->label)
		return only->label;
	/* A section without a name is called after its kind. */
	return only && !strcmp(service->name, "pjlink") ? only->name : service->name;
}

struct projector projector_of(const struct service *service)
{
	static const struct set no_set = { .profile = "" };
	/* A wall is warming up while any panel is, and is in standby only when all are. */
	static const int ranks[] = { [PHASE_ON] = 1, [PHASE_COOLING] = 2, [PHASE_WARMING] = 3 };
	struct projector projector = { service->sets.count ? service->sets.items[0]->set : &no_set,
				       name_of(service), .value = value_of_leader,
				       .context = leading_set(service) };

	if (!service->sets.count)
		projector_add_faults(&projector, MISSING);
	for_each_in(item, &service->sets) {
		struct served *served = *item;
		enum phase phase = served_phase(served);

		if (ranks[phase] > ranks[projector.phase])
			projector.phase = phase;
		projector_add_faults(&projector, served->set->is_missing       ? MISSING :
						 served_value(served, "fault") ?:
										 "");
		if (served->failed_file)
			projector.errors[PART_OTHER] = 2;
	}
	return projector;
}
