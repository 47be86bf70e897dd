// SPDX-License-Identifier: GPL-2.0-only
/* A daemon is never freed, and the tests leave killed ones behind. So leaks mean nothing here. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}
