#include <stdio.h>
#include <stdlib.h>

#include "system/usb.h"

#define USBFS_LIMIT "/sys/module/usbcore/parameters/usbfs_memory_mb"

const char USB_ACCESS_ADVICE[] =
    "it is plugged in (lsusb shows 1d5c:2000), that you may use it (osmo-fl2k's udev rule)";
const char USB_BUFFER_ADVICE[] =
    "the dongle needs 24 MB of USB buffers; as root, run: echo 0 > " USBFS_LIMIT;

int usb_buffer_limit_mb(void)
{
    char text[16] = "";
    FILE *file = fopen(USBFS_LIMIT, "r");
    long megabytes = file && fgets(text, sizeof text, file) ? strtol(text, NULL, 10) : 0;
    if (file)
        fclose(file);
    return (int)megabytes;
}
