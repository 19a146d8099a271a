/** Plain data as bytes: JSON, with the typed arrays in it laid out behind, where they can be read without a copy. */

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array };
type ArrayName = keyof typeof ARRAYS;
type Reference = readonly [name: ArrayName, offset: number, length: number];

const ALIGNMENT = 8;
const aligned = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { offset: number; bytes: Uint8Array }[] = [];
  let size = 0;
  const text = JSON.stringify(value, (_, item: unknown) => {
    if (!ArrayBuffer.isView(item)) return item;
    const { buffer, byteOffset, byteLength, length } = item as Uint8Array;
    const reference: Reference = [item.constructor.name as ArrayName, size, length];
    arrays.push({ offset: size, bytes: new Uint8Array(buffer, byteOffset, byteLength) });
    size += aligned(byteLength);
    return { $array: reference };
  });
  const head = new TextEncoder().encode(text);
  const start = ALIGNMENT + aligned(head.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, head.length, true);
  packed.set(head, ALIGNMENT);
  for (const { offset, bytes } of arrays) packed.set(bytes, start + offset);
  return packed;
}

export function unpack<Value>(packed: Uint8Array): Value {
  const { buffer, byteOffset } = packed.byteOffset % ALIGNMENT === 0 ? packed : new Uint8Array(packed);
  const headLength = new DataView(buffer, byteOffset).getUint32(0, true);
  const start = byteOffset + ALIGNMENT + aligned(headLength);
  const text = new TextDecoder().decode(packed.subarray(ALIGNMENT, ALIGNMENT + headLength));
  return JSON.parse(text, (_, item: { $array?: Reference } | null) => {
    if (!item?.$array) return item;
    const [name, offset, length] = item.$array;
    return new ARRAYS[name](buffer as ArrayBuffer, start + offset, length);
  }) as Value;
}
