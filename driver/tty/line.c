// SPDX-License-Identifier: GPL-2.0-only
/* A tty as the line that the wire writes to. */

#include "tty/line.h"

/* Of these, INPCK must be on and the others off, or a UART hides that a byte was damaged. */
#define LG_ERROR_FLAGS	(INPCK | IGNPAR | IGNBRK)

static size_t lg_line_write(void *line, const char *bytes, size_t len)
{
	struct tty_struct *tty = line;
	ssize_t taken;

	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	taken = tty->ops->write(tty, bytes, len);
	if (taken == len)
		clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	return clamp_t(ssize_t, taken, 0, len);
}

/* A hangup empties the tty's buffer, which must not look as if the frame had been sent. */
static bool lg_line_has_backlog(void *line)
{
	struct tty_struct *tty = line;

	/* A pty keeps nothing back, and has the error flag whenever its slave is closed. */
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return false;
	return tty_chars_in_buffer(tty) || test_bit(TTY_HUPPING, &tty->flags) || tty_io_error(tty);
}

static void lg_line_drop_backlog(void *line)
{
	struct tty_struct *tty = line;

	tty_driver_flush_buffer(tty);
	/* If the driver has kept some of it, this asks to be told when that has left. */
	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
}

static unsigned int lg_line_baud(void *line)
{
	return tty_get_baud_rate(line);
}

const struct lg_line_ops lg_tty_line = {
	.write = lg_line_write,
	.has_backlog = lg_line_has_backlog,
	.drop_backlog = lg_line_drop_backlog,
	.baud = lg_line_baud,
};

/* Returns which of the error flags were locked before. */
static tcflag_t lg_line_lock_error_flags(struct tty_struct *tty, tcflag_t locked)
{
	tcflag_t before;

	down_write(&tty->termios_rwsem);
	before = tty->termios_locked.c_iflag & LG_ERROR_FLAGS;
	tty->termios_locked.c_iflag = (tty->termios_locked.c_iflag & ~LG_ERROR_FLAGS) | locked;
	up_write(&tty->termios_rwsem);
	return before;
}

static void lg_line_ask_for_error_flags(struct tty_struct *tty)
{
	struct ktermios termios;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);
	if ((termios.c_iflag & LG_ERROR_FLAGS) == INPCK)
		return;

	termios.c_iflag = (termios.c_iflag & ~LG_ERROR_FLAGS) | INPCK;
	tty_set_termios(tty, &termios);
}

/* Makes the tty deliver all its input, with error flags. The result is for lg_line_give_back(). */
tcflag_t lg_line_prepare(struct tty_struct *tty)
{
	tcflag_t locked_before = lg_line_lock_error_flags(tty, 0);

	/* A pty has no errors. On other ttys, lock the flags, or "stty raw" would hide errors. */
	if (tty->driver->type != TTY_DRIVER_TYPE_PTY) {
		lg_line_ask_for_error_flags(tty);
		lg_line_lock_error_flags(tty, LG_ERROR_FLAGS);
	}

	/* N_TTY throttles a tty that nobody reads, and does not undo that when it is replaced. */
	tty_unthrottle(tty);
	return locked_before;
}

void lg_line_give_back(struct tty_struct *tty, tcflag_t locked_flags)
{
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	lg_line_lock_error_flags(tty, locked_flags);
}
