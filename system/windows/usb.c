#include "system/usb.h"

const char USB_ACCESS_ADVICE[] =
    "it is plugged in, that its driver is WinUSB (Zadig installs that)";
const char USB_BUFFER_ADVICE[] = "the dongle needs a USB 3 port and the WinUSB driver";

int usb_buffer_limit_mb(void)
{
    return 0;
}
