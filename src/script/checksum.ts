/** What POSIX cksum prints for these bytes. The script has no other tool that is sure to be there. */
export function checksum(bytes: Uint8Array): string {
  let crc = 0;
  const add = (byte: number): void => {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  };
  bytes.forEach(add);
  for (let length = bytes.length; length > 0; length >>>= 8) add(length & 255);
  return `${~crc >>> 0} ${bytes.length}`;
}
