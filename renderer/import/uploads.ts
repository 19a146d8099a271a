import type { Upload, UploadRead } from '../../main/api/contract.ts';
import { InputError } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { expectFileSize } from '../../model/limits.ts';
import { call } from '../state/bridge.ts';

/** A file that is too large is refused without being read. */
export async function uploadOf(file: File): Promise<Upload> {
  expectFileSize(file.name, file.size);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',').at(1) ?? '' });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose files, not a folder.`));
    reader.readAsDataURL(file);
  });
}

export async function readFile(file: File, encoding?: Encoding): Promise<UploadRead[]> {
  try {
    return await call('readUploads', { files: [await uploadOf(file)], encoding });
  } catch (error) {
    if (error instanceof InputError) return [{ name: file.name, grids: [], faults: error.faults, needsEncoding: false }];
    throw error;
  }
}
