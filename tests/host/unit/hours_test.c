// SPDX-License-Identifier: GPL-2.0-only
/* Opening hours: what each value means, and what is said of a faulty one. */
#include <kselftest_harness.h>
#include <time.h>

#include "base/message.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/hours/match.h"
#include "lgdisplayd/hours/parse.h"

#define HOLIDAYS "Jan 01, Dec 25-26, easter +1 day, 2027-03-26"

static char said[4096];

static int day_named(const char *name)
{
	return day_of(atoi(name), atoi(name + 5), atoi(name + 8));
}

static void describe(const char *value, int first, int last,
		     void (*print)(FILE *out, const struct hours *hours,
				   const struct hours *holidays, int day))
{
	struct hours hours __free(hours) = {}, holidays __free(hours) = {};
	char *fault __free(memory) =
		holidays_parse(&holidays, HOLIDAYS) ?: hours_parse(&hours, value);
	FILE *out = fmemopen(said, sizeof(said), "w");

	*said = '\0';
	fputs(fault ?: "", out);
	for (int day = first; !fault && day <= last; day++)
		print(out, &hours, &holidays, day);
	fclose(out);
}

/* It steps from edge to edge, as the daemon does. */
static void print_times(FILE *out, const struct hours *hours, const struct hours *holidays, int day)
{
	bool was_open = false;

	for (int minute = 0; minute < MINUTES_PER_DAY; minute = hours_next_edge(hours, minute)) {
		if (hours_match(hours, holidays, day, minute) == was_open)
			continue;
		fprintf(out, was_open ? "%02d:%02d " : "%02d:%02d-", minute / 60, minute % 60);
		was_open = !was_open;
	}
	fputs(was_open ? "24:00 |" : "|", out);
}

static const char *times(const char *value, const char *first, int days)
{
	describe(value, day_named(first), day_named(first) + days - 1, print_times);
	return said;
}

static void print_runs(FILE *out, const struct hours *hours, const struct hours *holidays, int day)
{
	struct date date = date_of(day);
	bool before =
		hours_match(hours, holidays, day - 1, 720) && (date.month > 1 || date.day > 1);
	bool after =
		hours_match(hours, holidays, day + 1, 720) && (date.month < 12 || date.day < 31);

	if (hours_match(hours, holidays, day, 720) && !(before && after))
		fprintf(out, "%02d%02d%c", date.month, date.day, after ? '-' : ' ');
}

/* The days of a year that are open at noon, such as "0101 1225-1226 ". */
static const char *days(const char *value, int year)
{
	describe(value, day_of(year, 1, 1), day_of(year, 12, 31), print_runs);
	return said;
}

TEST(the_calendar_agrees_with_the_c_library)
{
	for (int day = day_of(1902, 1, 1); day < day_of(2038, 1, 1); day++) {
		time_t noon = (time_t)day * SECONDS_PER_DAY + SECONDS_PER_DAY / 2;
		struct date date = date_of(day);
		char ours[64], theirs[64];

		strftime(theirs, sizeof(theirs), "%F %u %V", gmtime(&noon));
		sprintf(ours, "%d-%02d-%02d %d %02d", date.year, date.month, date.day,
			weekday_of(day) + 1, week_of(day));
		ASSERT_STREQ(theirs, ours);
	}
}

/* Among them are the earliest and the latest, and the two years that Gauss's rule must correct. */
TEST(easter)
{
	static const char *const sundays[] = { "1954-04-18", "1981-04-19", "2008-03-23",
					       "2025-04-20", "2027-03-28", "2038-04-25",
					       "2049-04-18", "2285-03-22" };

	for (size_t i = 0; i < ARRAY_SIZE(sundays); i++)
		EXPECT_EQ(day_named(sundays[i]), easter_in(atoi(sundays[i])));
}

/* From Friday 8 January 2027 to the Monday after. */
TEST(times_of_day)
{
	static const char *const cases[][2] = {
		{ "24/7", "00:00-24:00 |00:00-24:00 |00:00-24:00 |00:00-24:00 |" },
		{ "off", "||||" },
		{ "Sa", "|00:00-24:00 |||" },
		{ "Sa 00:00-00:00", "|00:00-24:00 |||" },
		{ "Mo-Fr 08:00-19:00", "08:00-19:00 |||08:00-19:00 |" },
		{ "Su-Mo 08:00-12:00,14:00-18:00",
		  "||08:00-12:00 14:00-18:00 |08:00-12:00 14:00-18:00 |" },
		{ "Fr-Su 08:00-12:00; Sa 14:00-18:00", "08:00-12:00 |14:00-18:00 |08:00-12:00 ||" },
		{ "Fr-Sa 08:00-12:00, Sa 14:00-18:00", "08:00-12:00 |08:00-12:00 14:00-18:00 |||" },
		{ "Fr,Sa 08:00-18:00; Sa 12:00-13:00 off",
		  "08:00-18:00 |08:00-12:00 13:00-18:00 |||" },
		{ "08:00-18:00; Sa,Su closed \"weekend; or so\"", "08:00-18:00 |||08:00-18:00 |" },
		{ "Fr 08:00-18:00 open;", "08:00-18:00 ||||" },
		{ "Fr 22:00-02:00", "22:00-24:00 |00:00-02:00 |||" },
		{ "Fr 22:00-26:00", "22:00-24:00 |00:00-02:00 |||" },
		{ "Fr,Sa 22:00-02:00; Sa off", "22:00-24:00 |00:00-02:00 |||" },
		{ "Fr 22:00-02:00; Sa 10:00-12:00", "22:00-24:00 |00:00-02:00 10:00-12:00 |||" },
		{ "Sa-Mo; Su 22:00-02:00 off", "|00:00-24:00 |00:00-22:00 |02:00-24:00 |" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][1], times(cases[i][0], "2027-01-08", 4));
}

TEST(as_people_type)
{
	static const char *const values[] = {
		"mo-fr 9:00-17:30",
		"MON - FRI 09.00 - 17.30",
		"Monday\u2013Friday: 9am\u20135:30pm",
		"Mon. to Fri. 9 AM-5.30 p.m.",
		"Thurs,Fri 9:00-5:30pm",
		"2027-01-08 09:00-17:30",
		"January 8 09:00-17:30",
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		EXPECT_STREQ("09:00-17:30 ||", times(values[i], "2027-01-08", 2));
	EXPECT_STREQ("00:00-12:00 |", times("12am-12pm", "2027-01-08", 1));
	EXPECT_STREQ("12:30-24:00 |", times("12:30pm-12am", "2027-01-08", 1));
}

TEST(days_of_2027)
{
	static const char *const cases[][2] = {
		{ "Feb", "0201-0228 " },
		{ "Nov-Feb", "0101-0228 1101-1231 " },
		{ "Dec 24-Jan 02", "0101-0102 1224-1231 " },
		{ "Dec 28-05", "0101-0105 1228-1231 " },
		{ "May 01,08, Dec 25-26", "0501 0508 1225-1226 " },
		{ "Feb 29", "" },
		{ "Feb 20-Feb 29", "0220-0228 " },
		{ "Feb 29-Mar 02", "0301-0302 " },
		{ "2026 Dec 24-Jan 02", "0101-0102 " },
		{ "2026 Dec 24-2027 Jan 03", "0101-0103 " },
		{ "2027-03-26 - 2027-03-29, 2028-05-01", "0326-0329 " },
		{ "2026,2028", "" },
		{ "2025-2031/2 Jun", "0601-0630 " },
		{ "2026-2031/2 Jun", "" },
		{ "2020+ Jun", "0601-0630 " },
		{ "easter", "0328 " },
		{ "easter -2 days-easter +1 day", "0326-0329 " },
		{ "Dec 25 -Su -21 days", "1128 " },
		{ "week 01,03", "0104-0110 0118-0124 " },
		{ "week 02-06/2 We", "0113 0127 0210 " },
		{ "week 52-01", "0101-0110 1227-1231 " },
		{ "Nov Th[4] +1 day", "1126 " },
		{ "Jan-Mar Su[1]", "0103 0207 0307 " },
		{ "Jan,Feb Su[-1]", "0131 0228 " },
		{ "Jan Su[1-2,-1]", "0103 0110 0131 " },
		{ "Feb Su[5]", "" },
		{ "Jan Mo[1],Tu[2]", "0104 0112 " },
		{ "Jan Mo[1] +1 day,Tu[2]", "0105 0112 " },
		{ "May Mo[-1], Sep Mo[1]", "0531 0906 " },
		{ "Mar Su[-1]-Oct Su[-1] -1 day", "0328-1030 " },
		{ "PH", "0101 0326 0329 1225-1226 " },
		{ "PH -1 day", "0325 0328 1224-1225 1231 " },
		{ "PH Sa,Su", "1225-1226 " },
		{ "Mar PH,Su[1]", "0307 0326 0329 " },
		{ "Mar; PH off", "0301-0325 0327-0328 0330-0331 " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][1], days(cases[i][0], 2027));
	EXPECT_STREQ("0229 ", days("Feb 29", 2028));
}

TEST(a_fault_has_the_word_and_an_example)
{
	static const char *const cases[][2] = {
		{ "sunrise-sunset", "'sunrise' is not supported" },
		{ "(dusk+01:00)-23:00", "'dusk' is not supported" },
		{ "Mo 18:00+", "'+' (an open end) is not supported" },
		{ "Mo 18:00-20:00+", "'+' (an open end) is not supported" },
		{ "Dec 25+", "'+' (an open end) is not supported" },
		{ "Mo 08:00-09:00 || Tu", "'||' (a fallback rule) is not supported" },
		{ "F\u00e9v off", "'F\u00e9v' is no day, month or time" },
		{ "Mo unknown", "'unknown' is not supported" },
		{ "SH off", "'SH' (school holidays) is not supported" },
		{ "24/7; \"call us\"", "'\"call us\"' is only a comment" },
		{ "03/04/2027 off", "'03/04/2027' could be read in two ways" },
		{ "26.03.2027 off", "'26.03.2027' could be read in two ways" },
		{ "Mo-Fr 9-5", "'9' is no time of day" },
		{ "Mo-Fr 0800-1900", "'0800' is no time of day" },
		{ "08:60-09:00", "'08:60' is no time of day" },
		{ "25:00-26:00", "'25:00' is no time of day" },
		{ "13pm-2pm", "'13pm' is no time of day" },
		{ "Mo 08:00", "'08:00' needs more behind it" },
		{ "Mo-", "'-' needs more behind it" },
		{ "Mo 08:00-19:00 Sa 10:00-12:00", "'Sa' does not belong there, or needs a ;" },
		{ "Mo;; Tu", "';' needs more behind it" },
		{ "; Tu", "';' does not belong there" },
		{ "Feb 30", "'30' is not in the calendar" },
		{ "2027-02-29", "'2027-02-29' is not in the calendar" },
		{ "2027-13-01", "'2027-13-01' is not in the calendar" },
		{ "2027-03-26 - 2027-03-20", "'2027-03-20' ends a range before it begins" },
		{ "2028-2027", "'2027' ends a range before it begins" },
		{ "week 54", "'54' is out of range" },
		{ "Su[6]", "'6' is out of range" },
		{ "Su off \"rest", "'\"rest' has no closing quote" },
		{ "", "the value is missing" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *start __free(memory) =
			text_of("%.*s", (int)strlen(cases[i][1]), days(cases[i][0], 2027));

		EXPECT_STREQ(cases[i][1], start);
		EXPECT_NE(NULL, strstr(said, ": write it as in '"));
	}
	EXPECT_NE(NULL, strstr(days("Mo-Firday", 2027), "did you mean 'friday'?"));
}

TEST(holidays_are_dates_alone)
{
	struct hours holidays __free(hours) = {};
	char *fault __free(memory) = holidays_parse(&holidays, "Jan 01, Su");

	EXPECT_STREQ("'Su' is no date, or needs a comma before it: write it as in '" HOLIDAYS "'",
		     fault);
}

TEST_HARNESS_MAIN
