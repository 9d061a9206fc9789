/* The Badger 2040. Its boot ROM runs the first 256 bytes of flash to set the flash chip up. */
MEMORY
{
  BOOT2 : ORIGIN = 0x10000000, LENGTH = 256
  FLASH : ORIGIN = 0x10000100, LENGTH = 2048K - 256
  RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}

/* embassy-rp's script puts that code there. */
INCLUDE link-rp.x
