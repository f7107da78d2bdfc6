function uwd_driver()
% Runs a user's script and writes the values of an expression into the folder UWD_WORK.
try
  addpath(pwd, '-end');
  try
    evalin('base', 'uwd_script;');
  catch stop
    if ~strcmp(stop.identifier, 'uwd:exit'), rethrow(stop); end
  end
  lines = strsplit(fileread(fullfile(getenv('UWD_WORK'), 'inputs')), char(10));
  [numbers, shapes] = deal(cell(size(lines)));
  for k = 1:numel(lines)
    parts = sscanf(lines{k}, '%f').';
    if ~isempty(parts), assignin('base', 's', parts(1:2:end) + 1i * parts(2:2:end)); end
    value = evalin('base', getenv('UWD_EXPRESSION'));
    if isstruct(value), value = struct2cell(value); end
    if ~iscell(value), value = {value}; end
    if any(cellfun(@ischar, value)), error('the expression gives text, not numbers'); end
    value = cellfun(@(x) full(double(x)), value, 'UniformOutput', false);
    % The pages come first, and within each the columns run fastest.
    value = permute(cat(3, value{:}), [2, 1, 3:4]);
    numbers{k} = [real(value(:)), imag(value(:))].';
    shapes{k} = [sprintf('%d ', fliplr(size(value))), char(10)];
  end
  put('numbers', [numbers{:}], 'double');
  put('shapes', [shapes{:}], 'char');
catch fault
  frames = fault.stack(~strncmp({fault.stack.name}, 'uwd_driver', 10));
  places = arrayfun(@(x) sprintf('\n  in %s, line %d', x.name, x.line), frames, 'Uniform', false);
  put('error', strrep([fault.message, places{:}], 'uwd_script', 'the script'), 'char');
end
rmpath(getenv('UWD_WORK'));
end

function put(name, content, kind)
file = fopen(fullfile(getenv('UWD_WORK'), name), 'w');
fwrite(file, content, kind);
fclose(file);
end
