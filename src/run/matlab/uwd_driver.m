function uwd_driver()
% Runs a user's script and writes the values of an expression into the folder UWD_WORK.
% folder.rs lists the files.
work = getenv('UWD_WORK');
try
  % The neighbours must stay in reach after a `cd`.
  addpath(pwd, '-end');
  addpath(fullfile(work, 'code'));
  run_script();
  evalin('base', 'uwd_expression;');
  write_values(evalin('base', 'uwd_function'), read_calls());
catch fault
  if strcmp(fault.identifier, 'uwd:refusal')
    put('refusal', fault.message, 'char');
  else
    put('error', traceback(fault), 'char');
  end
end
% The interpreter needs its own `exit` and `close` back.
rmpath(work);
end

function run_script()
try
  evalin('base', 'uwd_script;');
catch stop
  if ~strcmp(stop.identifier, 'uwd:exit')
    rethrow(stop);
  end
end
end

function calls = read_calls()
% The arguments of each call of the expression: {s}, or {} for a list of weights.
content = fileread(fullfile(getenv('UWD_WORK'), 'inputs'));
if isempty(content)
  calls = {{}};
  return
end
calls = strsplit(content, char(10));
for k = 1:numel(calls)
  parts = sscanf(calls{k}, '%f').';
  calls{k} = {parts(1:2:end) + 1i * parts(2:2:end)};
end
end

function write_values(expression, calls)
numbers = cell(size(calls));
shapes = cell(size(calls));
for k = 1:numel(calls)
  value = expression(calls{k}{:});
  if k == 1
    check_other_results(expression, calls);
  end
  [value, kind] = as_array(value);
  shapes{k} = [kind, sprintf(' %d', size(value)), char(10)];
  by_rows = permute(value, [2, 1, 3:ndims(value)]);
  numbers{k} = [real(by_rows(:)), imag(by_rows(:))].';
end
put('numbers', [numbers{:}], 'double');
put('shapes', [shapes{:}], 'char');
end

function [array, kind] = as_array(value)
% The matrices of a cell array or struct become the pages of one array.
if isstruct(value)
  value = struct2cell(value);
end
if ~iscell(value)
  value = {value};
end
if any(cellfun(@ischar, value(:)))
  error('the expression gives text, not numbers');
end
pages = cellfun(@(x) full(double(x)), value, 'UniformOutput', false);
kind = 'matlab';
if numel(pages) > 1
  kind = 'cells';
  if any(cellfun(@ndims, pages(:)) > 2)
    refuse('gives several lists of matrices, and it is not clear how they make one code', ...
           {'pick one in the expression, or join them there with `cat(3, A, B)`'});
  end
end
array = cat(3, pages{:});
end

function check_other_results(expression, calls)
% In `[x1, x2] = encode(s)`, the first result is only a part of the codeword.
results = all_results(expression, calls{1});
count = numel(results);
if count < 2
  return
end
if isempty(calls{1})
  are_apart = all(cellfun(@is_label, results(2:end)));
  reason = 'are single numbers or text';
else
  % The last call has a random vector, in which no symbol is zero.
  later = cell(1, count);
  [later{:}] = expression(calls{end}{:});
  are_apart = isequaln(results(2:end), later(2:end));
  reason = 'do not depend on `s`';
end
if ~are_apart
  refuse(sprintf('has %d results, and it is not clear how they make one code', count), ...
         advice_on_results(count, isempty(calls{1})));
end
put('note', sprintf('The first of %d results was taken. The others %s.', count, reason), 'char');
end

function results = all_results(expression, call)
% A function tells how many results it has only by failing to give one more.
most = 64;
results = {};
for count = 2:most
  attempt = cell(1, count);
  try
    [attempt{:}] = expression(call{:});
  catch
    return
  end
  results = attempt;
end
end

function answer = is_label(value)
is_number = isscalar(value) && (isnumeric(value) || islogical(value));
answer = is_number || ischar(value) || iscellstr(value);
end

function advice = advice_on_results(count, are_weights)
asked = regexprep(strtrim(getenv('UWD_EXPRESSION')), '[;\s]+$', '');
results = sprintf('nthargout(1:%d, @() %s)', count, asked);
advice = {sprintf('`[%s]` is the first result alone', asked)};
if ~exist('OCTAVE_VERSION', 'builtin')
  advice{end + 1} = 'to use them all, call a function of your own that joins them';
elseif are_weights
  advice{end + 1} = sprintf('`cat(3, %s{:})` joins matrices or arrays of weights', results);
  advice{end + 1} = sprintf('`[%s{:}]` joins rows of cells', results);
else
  advice{end + 1} = sprintf('`vertcat(%s{:})` puts each under the last', results);
  advice{end + 1} = sprintf('`horzcat(%s{:})` puts them side by side', results);
  advice{end + 1} = 'add `--time columns` if the rows are then antennas';
end
end

function refuse(cause, advice)
error('uwd:refusal', '%s\n%s', cause, strjoin(advice, [';', char(10), blanks(10)]));
end

function report = traceback(fault)
% The frames tell the lines, and a column would be one of our copy.
report = regexprep(fault.message, ' near line \d+, column \d+$', '');
for k = 1:numel(fault.stack)
  frame = fault.stack(k);
  if isempty(regexp(frame.file, 'uwd_(driver|expression)\.m$', 'once')) && frame.line > 0
    report = sprintf('%s\n  in %s, line %d', report, frame.name, frame.line);
  end
end
% Our copies will be gone when the user reads this.
code = fullfile(getenv('UWD_WORK'), 'code');
report = strrep(report, fullfile(code, 'uwd_script.m'), getenv('UWD_FILE'));
report = strrep(report, fullfile(code, 'uwd_expression.m'), '--run');
report = strrep(report, 'uwd_script', 'the script');
end

function put(name, content, kind)
file = fopen(fullfile(getenv('UWD_WORK'), name), 'w');
fwrite(file, content, kind);
fclose(file);
end
