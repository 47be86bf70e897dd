// SPDX-License-Identifier: GPL-2.0-only
/* Any file is refused with its line, or is printed as one that means the same. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "base/message.h"
#include "lgdisplayd/config/read.h"
#include "lgdisplayd/schedule/plan.h"

#define SOME_DAY 20822

/* With a day's plan behind it if it is @whole. NULL if it is refused. */
static char *reprint(const char *bytes, size_t size, bool whole)
{
	struct server_config config __free(server_config) = {};
	char *fault __free(memory) = server_config_parse(&config, "f", bytes, size),
		    *printed = NULL;
	struct plan plan __free(plan) = {};
	FILE *out;

	assert(!fault || *fault == 'f');
	if (fault)
		return NULL;
	out = open_memstream(&printed, &size);
	server_config_print(&config, out);
	if (whole)
		plan = make_plan(&config, SOME_DAY, SOME_DAY);
	print_plan(&plan, out);
	fclose(out);
	return printed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *printed __free(memory) = reprint((const char *)data, size, false);
	char *first __free(memory) = printed ? reprint((const char *)data, size, true) : NULL;
	char *second __free(memory) = printed ? reprint(printed, strlen(printed), true) : NULL;

	assert(!printed || (first && second && !strcmp(first, second)));
	return 0;
}
