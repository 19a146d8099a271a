/** Invented workbooks, in the shapes that planners keep. */
import { utils, write } from '@e965/xlsx';

/** Each sheet is lines of cells between bars, or rows of the library's cells. */
export function workbookOf(sheets: Record<string, string | unknown[][]>, change?, bookType = 'xlsx'): Buffer {
  const book = utils.book_new();
  for (const [title, rows] of Object.entries(sheets)) {
    const cells = typeof rows === 'string' ? rows.split('\n').map((line) => line.trim().split('|')) : rows;
    utils.book_append_sheet(book, utils.aoa_to_sheet(cells), title);
  }
  change?.(book);
  return write(book, { type: 'buffer', bookType });
}

export const CARE = {
  Rota: `Hillside care, week from 5 April 2027

    Carer|Sex|Car?|Meds trained|Mon 5/4|Tue 6/4|Wed 7/4
    Ivy Nash|F|Yes|Yes|07:00-13:00 / 16:00-20:00|E|A/L
    Omar Said|M|No|Yes|7-13|OFF|E
    Pia Voss|F|Yes|No|OFF|7-13|7-13`,
  Clients: `Client|Address|Postcode|Keysafe|Female only|Do not send|Regular carers
    Mrs Ash|2 Elm Row|ZZ1 1AA|4471|Y||Ivy Nash, Pia Voss
    Mr Birch|9 Oak Way|ZZ1 2BB|0912||Pia Voss|Omar Said
    Mr Cole|4 Fir Close|ZZ1 3CC|||| `,
  'Care plans': `Client|Call|Days|Time|Mins|Carers|Meds (4h gap)
    Mrs Ash|Morning|Daily|07:30-09:30|30|1|
    Mr Birch|Lunch|Mon-Wed|11:00-12:30|20|1|Y
    Mr Birch|Morning|Mon-Wed|07:00-09:00|30|1|Y
    Mr Cole|Morning|Mon/Wed|09:30-11:00|45|2|`,
};
export const POSTCODES = 'postcode,latitude,longitude\nzz11aa,54.101,-2.101\nZZ1 2BB,54.105,-2.104\nZZ1 3CC,54.103,-2.108\nZZ9 9ZZ,55,-3\n';

export const THEATRES = {
  'Waiting list': `Hospital no|Surgeon|Procedure|Urgency|Breach date|Est mins|Laser|HDU bed
    N1|Ms Okafor|Total hip replacement|P3|28/05/2027|120||Y
    N2|Ms Okafor|Subtotal colectomy|P2|06/04/2027|100||Y
    N3|Mr Lund|Iridotomy|P4|30/06/2027|45|Y|
    N4|Mr Lund|Capsulotomy|P2|19/04/2027|45|Y|`,
  Sessions: `Date|Theatre|Session|Start|Finish|Surgeon
    05/04/2027|East|AM|08:00|12:00|Ms Okafor
    05/04/2027|West|AM|08:00|12:00|Mr Lund
    06/04/2027|East|PM|13:00|17:00|Ms Okafor`,
  'HDU beds': `Date|Free beds
    05/04/2027|1
    06/04/2027|1`,
};

export const BINS = {
  Bins: `Bin no|Location|Latitude|Longitude|Size (L)
    K1|Ferry steps|54.101|-2.101|240
    K2|Library|54.105|-2.104|360
    K3|Bowling green|54.103|-2.108|240`,
  Vans: `Reg|Capacity (L)|Start|Finish|Depot
    ZZ01 AAA|2000|06:00|09:00|Shed`,
  Levels: `Date|Bin no|Fill %|Stop mins
    2027-03-01|K1|40|4
    2027-03-01|K2|70|5
    2027-03-01|K3|20|3
    2027-03-02|K1|55|4`,
};
