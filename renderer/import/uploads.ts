import type { Upload } from '../../main/api/contract.ts';

export function uploadOf(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',').at(1) ?? '' });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose files, not a folder.`));
    reader.readAsDataURL(file);
  });
}
