// Saves a file that the server made for this page alone, and that therefore has no address.
export async function save(name, content) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([await content.arrayBuffer()]));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
