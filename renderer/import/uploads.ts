import type { Upload } from '../../main/api/contract.ts';
import { expectFileSize } from '../../model/limits.ts';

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
