import { type ReactNode, useState } from 'react';
import { More } from './states.js';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** `extra` goes on a narrow screen, and `actions` has no visible title. */
  kind?: 'number' | 'extra' | 'actions' | 'extra number';
}

interface Props<Row> {
  rows: Row[];
  columns: (Column<Row> | false)[];
  empty?: ReactNode;
  /** For a list that is in memory whole: how many rows to draw at a time. */
  step?: number;
}

const keyOf = (row: object, index: number): string | number => ('id' in row ? String(row.id) : index);

export function Table<Row extends object>({ rows, empty, step = Infinity, ...props }: Props<Row>): ReactNode {
  const [shown, setShown] = useState(step);
  const columns = props.columns.filter((column) => column !== false);
  if (rows.length === 0) return empty;
  return (
    <>
      <div className="table">
        <table>
          <thead>
            <tr>
              {columns.map(({ title, kind }) => (
                <th key={title} scope="col" className={kind}>
                  {kind === 'actions' ? <span className="unseen">{title}</span> : title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, index) => (
              <tr key={keyOf(row, index)}>
                {columns.map(({ title, kind, cell }) => (
                  <td key={title} className={kind}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <More of={{ more: rows.length > shown ? () => setShown(shown + step) : undefined }} />
    </>
  );
}

/** A cell of two lines. */
export const Cell = ({ children, under }: { children: ReactNode; under?: ReactNode }): ReactNode => (
  <div className="cell">
    <div>{children}</div>
    {under && <small>{under}</small>}
  </div>
);

export const Opener = (props: { onClick: () => void; children: ReactNode }): ReactNode => (
  <button type="button" className="opener" {...props} />
);
