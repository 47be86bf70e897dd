# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # it shares its variables with guest.sh
# Sourced by guest.sh: the hardware that QEMU emulates. It has no network card, and these ports:
#   ttyS1        a 16550, cabled to ttyS4
#   ttyS5, ttyS6 cabled to the USB adapters that the guest may plug in
#   ttyS7        QEMU's monitor: "device_add usb-serial,id=usb0,chardev=usb0" (or usb1)
#   ttyS8        our standard input and output
#   ttyS9        the file $guest/export
# The kernel's log has a port of its own. On ARM all but ttyS1 are links: see name-ports.

# What the guest must load before it has those ports.
machine_modules=()
[ "$architecture" = amd64 ] || machine_modules=(virtio_pci virtio_console)

# cable DIRECTORY A B: two QEMU character devices, each receiving what the other sends.
cable()
{
	mkfifo "$1/$2.in" "$1/$2.out"
	ln "$1/$2.in" "$1/$3.out"
	ln "$1/$2.out" "$1/$3.in"
	qemu+=(-chardev "pipe,id=$2,path=$1/$2" -chardev "pipe,id=$3,path=$1/$3")
}

# Linux measures its clock's rate as it boots. If the host is busy just then, the guest's time can
# run nine times too fast ever after. An emulated PC reads the host's own counter, so it is told the
# rate, which is half the host's BogoMIPS.
clock_rate_argument()
{
	[ "$(uname -m)" != x86_64 ] ||
		awk '/^bogomips/ { printf "tsc_early_khz=%d", $3 * 500; exit }' /proc/cpuinfo
}

# This is a q35, since the ACPI code of QEMU's default machine is too slow for the checking kernel.
add_pc()
{
	local accelerator=tcg,thread=multi
	if [ -z "${CROSS-}" ] && [ -w /dev/kvm ] && grep -qwE 'vmx|svm' /proc/cpuinfo; then
		accelerator=kvm
	else
		machine_arguments=$(clock_rate_argument)
	fi
	console=ttyS0
	qemu+=(-machine q35 -accel "$accelerator" -serial chardev:uart -device qemu-xhci
		-device 'pci-serial-4x,chardev1=uart-far,chardev2=usb0-far,chardev3=usb1-far,chardev4=monitor-far'
		-device 'pci-serial-2x,chardev1=user,chardev2=export')
}

# Debian's ARM kernels take only four 16550s, so those serve the cables, and virtio the rest.
add_arm_board()
{
	local port
	if [ "$architecture" = armhf ]; then
		# This kernel has 32-bit addresses, so no device may lie above them.
		qemu+=(-machine 'virt,highmem=off' -cpu cortex-a15 -accel 'tcg,thread=multi')
	elif [ -z "${CROSS-}" ] && [ -w /dev/kvm ]; then
		qemu+=(-machine 'virt,gic-version=host' -cpu host -accel kvm)
	else
		qemu+=(-machine virt -cpu cortex-a72 -accel 'tcg,thread=multi')
	fi
	console=ttyAMA0
	qemu+=(-device qemu-xhci -device virtio-serial-pci
		-device 'pci-serial-4x,chardev1=uart-far,chardev2=uart,chardev3=usb0-far,chardev4=usb1-far')
	for port in monitor-far user export; do
		qemu+=(-device "virtconsole,chardev=$port")
	done
}

# describe_machine DIRECTORY KERNEL_LOG: sets $qemu to the command, $console to the log's port,
# and $machine_arguments to what the kernel must be told.
describe_machine()
{
	local end
	machine_arguments=
	qemu=("qemu-system-$qemu_target" -nodefaults -display none -nic none -no-reboot
		-serial "file:$2" -mon monitor -chardev 'stdio,id=user,signal=off'
		-chardev "file,id=export,path=$1/export")
	for end in uart usb0 usb1 monitor; do
		cable "$1" $end $end-far
	done
	if [ "$architecture" = amd64 ]; then add_pc; else add_arm_board; fi
}
