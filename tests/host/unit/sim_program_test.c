// SPDX-License-Identifier: GPL-2.0-only
/* The lgsim program, used from the shell. */
#include <kselftest_harness.h>

static const char prelude[] =
	"set -e; PATH=$PWD/build/bin:$PATH; dir=$(mktemp -d); cd $dir\n"
	"trap 'kill $pid 2>/dev/null || true; rm -rf $dir' EXIT\n"
	"tell() { lgsim --control remote --tell \"$1\"; }\n"
	"ask() { printf \"$1\" >&3; timeout 5 head -c $2 <&3; }\n"
	"status() { \"$@\" >/dev/null 2>&1 && echo 0 || echo $?; }\n"
	"eventually() { for i in $(seq 250); do \"$@\" && return; sleep .02; done; false; }\n"
	/* Below the range that Linux picks ports from, and different for each run. */
	"port=$((10000 + $$ % 20000)); tcp=/dev/tcp/127.0.0.1/$port\n"
	"connect() { { exec 3<>$tcp; } 2>/dev/null; }\n"
	"refused() { ! connect; }\n"
	"set +e; trap 'echo \"# failed: $BASH_COMMAND\"; exit 1' ERR; eval \"$1\"";

static int shell(const char *script)
{
	pid_t child = fork();
	int status;

	if (!child) {
		execlp("bash", "bash", "-c", prelude, "bash", script, NULL);
		_exit(127);
	}
	return waitpid(child, &status, 0) == child ? status : -1;
}

TEST(the_pty_outlives_its_users_and_is_cleaned_up)
{
	EXPECT_EQ(0,
		  shell("pid=$(lgsim --pty tv --control remote --background)\n"
			"for round in 1 2 3; do\n"
			"  exec 3<>tv; [ \"$(ask 'kf 01 FF\\r' 10)\" = 'f 01 OK0ax' ]; exec 3>&-\n"
			"done\n"
			"asleep() { before=$(grep ctxt /proc/$pid/status); sleep .1\n"
			"  grep -q sleeping /proc/$pid/status &&\n"
			"  [ \"$before\" = \"$(grep ctxt /proc/$pid/status)\" ]; }\n"
			"eventually asleep\n"
			"kill $pid; eventually test ! -L tv -a ! -e remote"));
}

TEST(the_log_shows_both_directions_and_stores)
{
	EXPECT_EQ(0,
		  shell("pid=$(lgsim --pty tv --control remote --log log --background)\n"
			"tell 'quirk 1 osd_on_read on' >out\n"
			"exec 3<>tv; ask '\\377\\\\\\rka 01 01\\rkf 01 FF\\r' 20 >out\n"
			"[ $(grep -cE '^[0-9]+\\.[0-9]{6} ' log) = 7 ]\n"
			"for line in '> \\xff\\\\\\r' '> ka 01 01\\r' '= 1 ka 01' '< a 01 OK01x' "
			"'= 1 volume_bar 0a'; do grep -qF \"$line\" log; done"));
}

TEST(exit_status_tells_usage_from_failure)
{
	EXPECT_EQ(
		0,
		shell("pid=$(lgsim --pty tv --control remote --background)\n"
		      "[ \"$(tell 'get 1 kf')\" = 'ok 0a' ]\n"
		      "[ $(status tell 'get 2 kf') = 1 ]\n"
		      "[ $(status lgsim --pty other --control remote) = 1 ]\n"
		      "echo precious >file; [ $(status lgsim --pty file) = 1 ]\n"
		      "[ $(status lgsim --pty other --control file) = 1 ]; grep -q precious file\n"
		      "for wrong in '' '--pty a --set 1001' '--pty a --set 1:fridge' '--tcp 0' "
		      "'--pty a --baud fast' \"--words $port --set 1-2\" '--tell get'; do\n"
		      "  [ $(status lgsim $wrong) = 2 ]\n"
		      "done"));
}

TEST(frames_go_over_tcp)
{
	EXPECT_EQ(0,
		  shell("pid=$(lgsim --tcp $port --set 2:signage --control remote --background)\n"
			"connect; [ \"$(ask 'dn 02 FF\\r' 10)\" = 'n 02 OK28x' ]\n"
			"tell hangup >out; timeout 5 cat <&3\n"
			"tell 'quirk 2 standby_offline on' >out; refused"));
}

TEST(a_tv_listens_from_wake_on_lan_to_power_off)
{
	EXPECT_EQ(0, shell("pid=$(lgsim --words $port --mac 41:42:43:44:45:46 --background)\n"
			   "wake() { printf '\\377\\377\\377\\377\\377\\377%s' "
			   "$(printf $1%.0s $(seq 16)) >/dev/udp/127.0.0.1/$port; }\n"
			   "wake ABCDEG; sleep .1; refused\n"
			   "wake ABCDEF; eventually connect\n"
			   "[ $(ask 'POWER off\\r' 3) = OK ]; eventually refused"));
}

TEST(lgs_example_message_is_understood)
{
	EXPECT_EQ(
		0,
		shell("echo 12345678 >keycode\n"
		      "pid=$(lgsim --words $port --keycode-file keycode --control remote "
		      "--background)\n"
		      "tell 'press 1 power' >out; connect\n"
		      "ask $(echo d2b21ca0ad6486cb2056a8b815033508dfe77a7de05603a59ed5316ec552fac1"
		      " | sed 's/../\\\\x&/g') 32 >out\n"
		      "[ \"$(tell 'get 1 ke')\" = 'ok 00' ]"));
}

TEST_HARNESS_MAIN
