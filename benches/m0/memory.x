/* QEMU's mps2-an385, which runs Cortex-M0 code and has room for whole frames and pictures. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM   : ORIGIN = 0x20000000, LENGTH = 4M
}
