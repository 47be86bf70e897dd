// SPDX-License-Identifier: GPL-2.0-only
#include "base/csv.h"

#include <string.h>

#include "base/message.h"
#include "base/utf8.h"

void csv_cell(FILE *out, const char *text, bool is_last)
{
	char *cell __free(memory) = harmless_text(text ?: "");
	char first = cell[strspn(cell, " ")];
	/* In much of Europe, a spreadsheet splits cells at semicolons. */
	bool is_quoted = strpbrk(cell, "\",;");

	fputs(is_quoted ? "\"" : "", out);
	fputs(first && strchr("=+-@", first) ? "'" : "", out);
	for (const char *at = cell; *at; at++)
		fprintf(out, *at == '"' ? "\"\"" : "%c", *at);
	fputs(is_quoted ? "\"" : "", out);
	fputc(is_last ? '\n' : ',', out);
}
