// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/page.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define PAGE "userspace/lgdisplayd/page/"

/* clang-format off */
#define EACH_FILE(DO) \
	DO(openapi, "docs/reference/", "openapi.json") \
	DO(index, PAGE, "index.html") \
	DO(login, PAGE, "login.html") \
	DO(style, PAGE, "style.css") \
	DO(icon, PAGE, "icon.svg") \
	DO(login_js, PAGE, "login.js") \
	DO(app, PAGE, "app.js") \
	DO(card, PAGE, "card.js") \
	DO(controls, PAGE, "controls.js") \
	DO(display, PAGE, "display.js") \
	DO(dom, PAGE, "dom.js") \
	DO(history, PAGE, "history.js") \
	DO(overview, PAGE, "overview.js") \
	DO(server, PAGE, "server.js") \
	DO(settings, PAGE, "settings.js") \
	DO(timeline, PAGE, "timeline.js") \
	DO(week, PAGE, "week.js") \
	DO(words, PAGE, "words.js")

/* The assembler copies the file in, and puts a NUL behind it. */
#define BUILD_IN(id, folder, name) \
	__asm__(".pushsection .rodata\n" \
		".global built_in_" #id "\n" \
		"built_in_" #id ": .incbin \"" folder name "\"\n" \
		".byte 0\n" \
		".popsection"); \
	extern const char built_in_##id[];
#define ROW(id, folder, name) { name, built_in_##id },
/* clang-format on */

EACH_FILE(BUILD_IN)

static const struct {
	const char *name, *text;
} files[] = { EACH_FILE(ROW) };

static const char *const types[][2] = {
	{ ".html", "text/html; charset=utf-8" },
	{ ".css", "text/css; charset=utf-8" },
	{ ".js", "text/javascript; charset=utf-8" },
	{ ".svg", "image/svg+xml" },
	{ ".json", JSON_TYPE },
};

static const char *type_of(const char *name)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(types) - 1 && !ends_with(name, types[i][0]))
		i++;
	return types[i][1];
}

static void answer_file(struct call *call, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		if (!strcmp(files[i].name, name)) {
			http_answer_constant(call->request, type_of(name), files[i].text,
					     strlen(files[i].text));
			return;
		}
	}
	answer_problem(call, 404, "no_route", text_of("the page has no file '%.60s'", name));
}

void serve_page_file(struct call *call)
{
	answer_file(call, basename(call->route->path)[0] == '*' ? call->words.items[0] :
								  basename(call->route->path));
}

/* The address is relative, so that a proxy may serve all this below a path of its own. */
void serve_page(struct call *call)
{
	if (call->account.role) {
		answer_file(call, "index.html");
		return;
	}
	http_add_header(call->request, "Location", "login.html");
	http_answer(call->request, 303, NULL, NULL, 0);
}
